package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.Activities;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.problem.Tolerances;

/**
 * Klein and Holm's bound on an optimal shadow price (the thesis's theorem 3.3 b). If every column
 * of an inequality can back away from it unhindered, and together they make room to spare, then a
 * unit of the row is worth no more than its dearest column gives up for it, nor than its share of
 * all that they can lose.
 */
final class PriceCeilings {
  private final WorkingProblem problem;
  private final double[] ceilings;

  PriceCeilings(WorkingProblem problem) {
    this.problem = problem;
    boolean[] unhindered = new boolean[2 * problem.columns().capacity()];
    for (int column : problem.columns().live()) {
      for (Side side : Side.BOTH) {
        unhindered[side.of(column)] =
            problem.isContinuous(column) && !DualFixing.isLocked(problem, column, side);
      }
    }
    ceilings = new double[problem.rows().capacity()];
    for (int row : problem.rows().live()) {
      ceilings[row] = ceiling(row, unhindered);
    }
  }

  /** The greatest size of the row's price, which may be infinite. */
  double of(int row) {
    return ceilings[row];
  }

  /** Whether the ceilings of a column's rows still hold once it is fixed at a bound. */
  boolean surviveFixing(int column, Side at) {
    LinkedMatrix matrix = problem.matrix();
    for (int entry = matrix.firstInColumn(column); entry >= 0; entry = matrix.nextInColumn(entry)) {
      if (Double.isFinite(ceilings[matrix.row(entry)])) {
        return !problem.locks(entry, at);
      }
    }
    return true;
  }

  private double ceiling(int row, boolean[] unhindered) {
    LinkedMatrix matrix = problem.matrix();
    Side side = problem.hasSide(row, Side.UPPER) ? Side.UPPER : Side.LOWER;
    double dearest = 0;
    double atStake = 0;
    for (int entry = matrix.firstInRow(row); entry >= 0; entry = matrix.nextInRow(entry)) {
      int column = matrix.column(entry);
      Side back = side.opposite().times(matrix.value(entry));
      if (!unhindered[back.of(column)]) {
        return Double.POSITIVE_INFINITY;
      }
      double loss = back.sign() * problem.cost(column);
      if (loss > 0) {
        dearest = Math.max(dearest, loss / Math.abs(matrix.value(entry)));
        atStake += loss * (problem.upper(column) - problem.lower(column));
      }
    }
    Activities activities = problem.activities();
    double room =
        side.sign() * (problem.side(row, side) - activities.extreme(row, side.opposite()));
    double doubt = Tolerances.FEASIBILITY * (1 + activities.scale(row, side.opposite()));
    return Double.isFinite(room) && room > doubt
        ? Math.min(dearest, atStake / room)
        : Double.POSITIVE_INFINITY;
  }
}
