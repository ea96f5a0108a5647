package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.Activities;
import dev.taut.runtime.presolve.work.NoOptimum;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.problem.Tolerances;

/**
 * A side that no activity within the bounds can pass does nothing, and one that none can reach
 * makes the problem infeasible (Williams's test P2, which includes Rubin's test 5.1.1).
 */
final class RedundantRow implements Rule.OnRow {
  @Override
  public void apply(WorkingProblem problem, int row) {
    requireReachable(problem, row, Side.LOWER);
    requireReachable(problem, row, Side.UPPER);
    dropSides(problem, row, isSlack(problem, row, Side.LOWER), isSlack(problem, row, Side.UPPER));
  }

  /** Drops sides that do nothing. An equation is worth more to other rules whole than halved. */
  static void dropSides(WorkingProblem problem, int row, boolean lower, boolean upper) {
    if (lower && upper) {
      problem.removeRow(row);
    } else if ((lower || upper) && !problem.isEquation(row)) {
      Side side = lower ? Side.LOWER : Side.UPPER;
      if (problem.hasSide(row, side)) {
        problem.setSide(row, side, side.infinity());
        problem.countChange();
      }
    }
  }

  static void requireReachable(WorkingProblem problem, int row, Side side) {
    if (problem.hasSide(row, side)) {
      Activities activities = problem.activities();
      double nearest = activities.extreme(row, side.opposite());
      double shortfall = side.sign() * (nearest - problem.side(row, side));
      requireTolerable(shortfall, activities.scale(row, side.opposite()));
    }
  }

  /** Calls the problem infeasible only on a violation that no solution check would let pass. */
  static void requireTolerable(double violation, double scale) {
    if (violation > Tolerances.FEASIBILITY * (1 + scale)) {
      throw NoOptimum.infeasible();
    }
  }

  private static boolean isSlack(WorkingProblem problem, int row, Side side) {
    if (!problem.hasSide(row, side)) {
      return true;
    }
    Activities activities = problem.activities();
    double excess = side.sign() * (activities.extreme(row, side) - problem.side(row, side));
    if (problem.matrix().rowLength(row) == 0) {
      // An engine would not see the large numbers whose rounding error this is.
      return excess
          <= Tolerances.PRESOLVE_FEASIBILITY + Tolerances.EQUALITY * activities.scale(row, side);
    }
    return excess <= activities.noise(row, side);
  }
}
