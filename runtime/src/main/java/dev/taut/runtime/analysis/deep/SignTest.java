package dev.taut.runtime.analysis.deep;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.taut.runtime.analysis.certify.Certificates;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Verdict.RedundantRow;
import dev.taut.runtime.analysis.proof.Verdict.Strength;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.simplex.LpStatus;
import dev.taut.runtime.simplex.Simplex;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lotfi's extended sign test. It pivots towards the least slack of each undecided row, until the
 * signs in the row's line of the tableau prove it redundant or the row is broken. On the way it
 * reads other rows off the vertices that it passes.
 */
final class SignTest {
  /** A row under test is widened by this share, which is enough to see it broken in few pivots. */
  private static final double WIDENING = 1e-3;

  private final Region region;
  private final Simplex simplex;
  private final Problem problem;
  private final Certificates certificates;
  private final Budget budget;

  SignTest(Region region, Certificates certificates, Budget budget) {
    this.region = region;
    this.simplex = region.simplex;
    this.problem = region.part.problem();
    this.certificates = certificates;
    this.budget = budget;
  }

  /** Deletes from the last row to the first, so that of two duplicates the later goes. */
  List<RedundantRow> run() {
    List<RedundantRow> verdicts = new ArrayList<>();
    if (region.needed.cardinality() == problem.rows()
        || simplex.solve(budget) == LpStatus.STOPPED) {
      return verdicts;
    }
    int row = problem.rows();
    while ((row = region.needed.previousClearBit(row - 1)) >= 0 && !budget.isSpent()) {
      double lower = problem.rowLower(row);
      double upper = problem.rowUpper(row);
      simplex.setRowBounds(row, lower - widening(lower), upper + widening(upper));
      RedundantRow verdict = test(row);
      if (verdict != null) {
        verdicts.add(verdict);
        region.redundant.set(row);
        simplex.setRowBounds(row, NEGATIVE_INFINITY, POSITIVE_INFINITY);
      } else {
        simplex.setRowBounds(row, lower, upper);
      }
      region.observe(simplex.solve(budget));
    }
    return verdicts;
  }

  private @Nullable RedundantRow test(int row) {
    int index = region.part.rows()[row];
    List<Fact> sides = new ArrayList<>();
    boolean strong = true;
    for (int sign = -1; sign <= 1; sign += 2) {
      double side = sign > 0 ? problem.rowUpper(row) : problem.rowLower(row);
      if (Double.isInfinite(side)) {
        continue;
      }
      if (region.maximise(Subject.ROW, index, sign) != LpStatus.OPTIMAL) {
        return null;
      }
      double reach = simplex.activity(row);
      boolean beyond = sign * reach > sign * side;
      boolean clear = Region.differ(reach, side);
      Fact fact = beyond && clear ? null : prove(row, sign, clear ? reach : side, side);
      if (fact == null) {
        double excess = sign * (reach - side) / Math.max(1, Math.abs(side));
        region.needed.set(row, excess > Tolerances.PROOF);
        return null;
      }
      sides.add(fact);
      strong &= clear;
    }
    return new RedundantRow(index, sides, strong ? Strength.STRONG : Strength.WEAK);
  }

  private @Nullable Fact prove(int row, int sign, double reach, double side) {
    Certificates.Weights duals = region.duals();
    duals.values()[row] = 0;
    int index = region.part.rows()[row];
    Fact fact = certificates.prove(duals, Subject.ROW, index, sign, reach);
    return fact != null || reach == side
        ? fact
        : certificates.prove(duals, Subject.ROW, index, sign, side);
  }

  private static double widening(double side) {
    return WIDENING * Math.max(1, Math.abs(side));
  }
}
