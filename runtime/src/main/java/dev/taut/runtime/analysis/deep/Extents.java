package dev.taut.runtime.analysis.deep;

import dev.taut.runtime.analysis.certify.Certificates;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.simplex.LpStatus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Pushes some columns as far as the relaxation lets them go. */
public final class Extents {
  private Extents() {}

  /** The unchecked bounds that the budget was enough for. */
  public static List<Verdict> of(Problem problem, BitSet columns, Budget budget) {
    Certificates certificates = new Certificates(problem);
    List<Verdict> bounds = new ArrayList<>();
    for (Part part : Part.components(problem, new BitSet())) {
      int[] wanted = Arrays.stream(part.columns()).filter(columns::get).toArray();
      if (wanted.length == 0 || budget.isSpent()) {
        continue;
      }
      Region region = new Region(problem, part, budget);
      for (int k = 0; k < 2 * wanted.length && !budget.isSpent(); k++) {
        int column = wanted[k % wanted.length];
        int sign = k < wanted.length ? Fact.LOWER : Fact.UPPER;
        if (region.maximise(Subject.COLUMN, column, sign) == LpStatus.OPTIMAL) {
          Fact bound =
              certificates.prove(
                  region.duals(), Subject.COLUMN, column, sign, sign * region.maximum());
          if (bound != null) {
            bounds.add(new Verdict.TighterBound(bound));
          }
        }
      }
    }
    return bounds;
  }
}
