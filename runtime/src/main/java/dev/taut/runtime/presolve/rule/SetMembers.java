package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.presolve.work.NoOptimum;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.presolve.work.WorkingSets;
import dev.taut.runtime.problem.Tolerances;

/**
 * What a special ordered set says by itself. A member that must be nonzero zeroes all but its
 * neighbours (the sound form of 5.3.4 b), and a set with too few members left excludes nothing.
 */
final class SetMembers implements Rule.OnSet {
  @Override
  public void apply(WorkingProblem problem, int set) {
    WorkingSets sets = problem.sets();
    for (int position : sets.positions(set)) {
      int column = sets.column(set, position);
      if (isNonzero(problem, column)) {
        keepAround(problem, set, position);
        break;
      }
      if (problem.lower(column) == 0 && problem.upper(column) == 0) {
        FixedColumn.fix(problem, column, 0);
      }
    }
    int[] left = sets.positions(set);
    if (sets.type(set) == 2 && !hasNeighbours(left)) {
      sets.makeType1(set);
    }
    if (left.length <= sets.type(set)) {
      sets.remove(set);
    }
  }

  /** Beside a nonzero member of a set of type 2, its two neighbours form a set of type 1. */
  private static void keepAround(WorkingProblem problem, int set, int nonzero) {
    WorkingSets sets = problem.sets();
    for (int position : sets.positions(set)) {
      if (Math.abs(position - nonzero) >= sets.type(set)) {
        zero(problem, sets.column(set, position));
      }
    }
    sets.release(set, nonzero);
  }

  static void zero(WorkingProblem problem, int column) {
    if (isNonzero(problem, column)) {
      throw NoOptimum.infeasible();
    }
    FixedColumn.fix(problem, column, 0);
  }

  /** A bound within the tolerance of zero may be rounding error, and proves nothing. */
  private static boolean isNonzero(WorkingProblem problem, int column) {
    return problem.lower(column) > Tolerances.PRESOLVE_FEASIBILITY
        || problem.upper(column) < -Tolerances.PRESOLVE_FEASIBILITY;
  }

  private static boolean hasNeighbours(int[] positions) {
    for (int k = 1; k < positions.length; k++) {
      if (positions[k] == positions[k - 1] + 1) {
        return true;
      }
    }
    return false;
  }
}
