package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.WorkingProblem;

/**
 * A continuous column comes out whole if an equation makes it a whole combination of integers. It
 * also does at some optimum, if each of its rows and bounds would stop it at a whole number. As an
 * integer it gains rounding, probing and cuts.
 */
final class ImpliedIntegers implements Rule.Sweep {
  private static final int VISITS = 10;

  /** Larger values gain little from rounding, and engines may see fractions in their noise. */
  private static final double LARGEST = 1e4;

  @Override
  public void apply(WorkingProblem problem) {
    if (problem.isLinear()) {
      return;
    }
    long limit = problem.workLimit(VISITS);
    for (int column : problem.columns().live()) {
      if (problem.isContinuous(column)
          && Math.max(-problem.lower(column), problem.upper(column)) <= LARGEST
          && problem.mayWork(limit)
          && isWhole(problem, column)) {
        problem.makeInteger(column);
      }
    }
  }

  private static boolean isWhole(WorkingProblem problem, int column) {
    LinkedMatrix matrix = problem.matrix();
    boolean stopsWhole = problem.lower(column) % 1 == 0 && problem.upper(column) % 1 == 0;
    for (int e = matrix.firstInColumn(column); e >= 0; e = matrix.nextInColumn(e)) {
      boolean isEquation = problem.isEquation(matrix.row(e));
      if (isEquation || stopsWhole) {
        boolean isWhole = Substitution.comesOutWhole(problem, e);
        if (isWhole && isEquation) {
          return true;
        }
        stopsWhole &= isWhole;
      }
    }
    return stopsWhole && matrix.columnLength(column) > 0;
  }
}
