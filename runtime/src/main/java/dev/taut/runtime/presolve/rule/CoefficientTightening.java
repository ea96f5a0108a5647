package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.Activities;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.problem.Tolerances;

/**
 * If one step of an integer column from its bound makes an inequality slack, its coefficient can
 * shrink to the row's greatest excess. This is the coefficient reduction of Crowder, Johnson and
 * Padberg, for any integer column. The integer points stay the same.
 */
final class CoefficientTightening implements Rule.Sweep {
  /** The share by which a coefficient must shrink, and the share of it that must be left. */
  private static final double LEAST_SHARE = 1e-6;

  private int lastSweep;

  @Override
  public void apply(WorkingProblem problem) {
    for (int row : problem.rows().changedSince(lastSweep)) {
      if (problem.hasSide(row, Side.LOWER) != problem.hasSide(row, Side.UPPER)) {
        tighten(problem, row, problem.hasSide(row, Side.UPPER) ? Side.UPPER : Side.LOWER);
      }
    }
    lastSweep = problem.rows().now();
  }

  private static void tighten(WorkingProblem problem, int row, Side side) {
    LinkedMatrix matrix = problem.matrix();
    Activities activities = problem.activities();
    double excess = side.sign() * (activities.extreme(row, side) - problem.side(row, side));
    double noise = activities.noise(row, side);
    if (Double.isInfinite(excess) || excess <= Tolerances.FEASIBILITY + noise) {
      return;
    }
    if (excess <= noise / LEAST_SHARE) {
      // Beside a huge coefficient the excess is inexact. A whole number above it is safe and exact.
      excess = Math.ceil(excess + noise);
    }
    for (int entry = matrix.firstInRow(row); entry >= 0; entry = matrix.nextInRow(entry)) {
      int column = matrix.column(entry);
      double old = matrix.value(entry);
      if (problem.isInteger(column) && excess < (1 - LEAST_SHARE) * Math.abs(old)) {
        double tightened = Math.copySign(excess, old);
        problem.setValue(entry, tightened);
        problem.shiftSides(row, (tightened - old) * problem.bound(column, side.times(old)));
        problem.countChange();
      }
    }
  }
}
