package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.NoOptimum;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.problem.Tolerances;

/**
 * A column that no row and no cost holds back goes to its bound (corollary 5.1.4, in both
 * directions). A member of a set may only be moved to zero.
 */
final class DualFixing implements Rule.OnColumn {
  @Override
  public void apply(WorkingProblem problem, int column) {
    Side first =
        Math.abs(problem.upper(column)) < Math.abs(problem.lower(column)) ? Side.UPPER : Side.LOWER;
    if (!push(problem, column, first)) {
      push(problem, column, first.opposite());
    }
  }

  private static boolean push(WorkingProblem problem, int column, Side towards) {
    double gain = -towards.sign() * problem.cost(column);
    if (gain < 0 || isLocked(problem, column, towards)) {
      return false;
    }
    if (gain == 0 && problem.matrix().columnLength(column) == 0) {
      double nearest = Inexact.clamp(0, problem.lower(column), problem.upper(column));
      FixedColumn.fix(problem, column, nearest);
      return true;
    }
    return moveToBound(problem, column, towards, gain);
  }

  /**
   * Fixes a column whose every step towards a side is known to be feasible and to gain at least so
   * much. Returns whether it could.
   */
  static boolean moveToBound(WorkingProblem problem, int column, Side towards, double gain) {
    double bound = problem.bound(column, towards);
    if (bound != 0 && problem.sets().isMember(column)) {
      return false;
    }
    if (Double.isFinite(bound)) {
      FixedColumn.fix(problem, column, bound);
      return true;
    }
    if (gain > Tolerances.PRESOLVE_GAIN) {
      throw NoOptimum.infeasibleOrUnbounded();
    }
    return false;
  }

  static boolean isLocked(WorkingProblem problem, int column, Side towards) {
    LinkedMatrix matrix = problem.matrix();
    for (int entry = matrix.firstInColumn(column); entry >= 0; entry = matrix.nextInColumn(entry)) {
      if (problem.locks(entry, towards)) {
        return true;
      }
    }
    return false;
  }
}
