package dev.taut.runtime.analysis.deep;

import dev.taut.runtime.analysis.certify.Certificates;
import dev.taut.runtime.analysis.proof.Verdict.RedundantRow;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.simplex.LpStatus;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The thesis's ways to tell the redundant rows of a relaxation from the needed ones. */
public enum Classifier {
  /** Boneh and Golan's rays alone. They prove rows needed, and never redundant. */
  RAYS,
  SIGN_TEST,
  /** A few rays, then the sign test for the rows that they miss. */
  HYBRID;

  private static final int IDLE_ROUNDS_ALONE = 30;
  private static final int IDLE_ROUNDS_BEFORE_SIGN_TEST = 3;

  /** Rows in neither group are undecided, as are those of an infeasible part. */
  public record Result(List<RedundantRow> redundant, BitSet needed, long pivots) {}

  /** Runs this method alone, without the quick analysis. Rows without entries stay undecided. */
  public Result classify(Problem problem, Budget budget) {
    Certificates certificates = new Certificates(problem);
    List<RedundantRow> redundant = new ArrayList<>();
    BitSet needed = new BitSet();
    long pivots = 0;
    for (Part part : Part.components(problem, new BitSet())) {
      Region region = new Region(problem, part, budget);
      if (region.findPoint() == LpStatus.OPTIMAL) {
        redundant.addAll(classify(region, certificates, budget));
        region.needed.stream().forEach(row -> needed.set(part.rows()[row]));
      }
      pivots += region.simplex.iterations();
    }
    return new Result(redundant, needed, pivots);
  }

  List<RedundantRow> classify(Region region, Certificates certificates, Budget budget) {
    if (this != SIGN_TEST) {
      region.shootRays(this == RAYS ? IDLE_ROUNDS_ALONE : IDLE_ROUNDS_BEFORE_SIGN_TEST);
    }
    return this == RAYS ? List.of() : new SignTest(region, certificates, budget).run();
  }
}
