package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.NoOptimum;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.problem.Tolerances;

/** A row with one entry is a bound on that entry's column (Williams's test P1). */
final class SingletonRow implements Rule.OnRow {
  @Override
  public void apply(WorkingProblem problem, int row) {
    if (problem.matrix().rowLength(row) == 1) {
      replaceByBounds(problem, row);
    }
  }

  static void replaceByBounds(WorkingProblem problem, int row) {
    int entry = problem.matrix().firstInRow(row);
    if (takeBound(problem, entry, Side.LOWER) && takeBound(problem, entry, Side.UPPER)) {
      problem.removeRow(row);
    }
  }

  /** Returns false if the bound would cross the other by a margin too fine to call. */
  private static boolean takeBound(WorkingProblem problem, int entry, Side side) {
    LinkedMatrix matrix = problem.matrix();
    int row = matrix.row(entry);
    int column = matrix.column(entry);
    Side rowSide = side.times(matrix.value(entry));
    if (!problem.hasSide(row, rowSide)) {
      return true;
    }
    double limit = problem.side(row, rowSide);
    double noise = Tolerances.ROUNDING * (Math.abs(limit) + problem.shiftOfSides(row));
    double bound = ImpliedBound.usable(problem, entry, side, limit / matrix.value(entry), noise);
    if (side.sign() * (problem.bound(column, side.opposite()) - bound) > 0) {
      if (problem.isInteger(column)) {
        throw NoOptimum.infeasible();
      }
      RedundantRow.requireReachable(problem, row, rowSide);
      return false;
    }
    if (side.sign() * (problem.bound(column, side) - bound) > 0) {
      ImpliedBound.tighten(problem, entry, side, bound);
    }
    return true;
  }
}
