package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.WorkingProblem;

/** An equation with two entries replaces one column by the other, which inherits its bounds. */
final class DoubletonEquation implements Rule.OnRow {
  @Override
  public void apply(WorkingProblem problem, int row) {
    LinkedMatrix matrix = problem.matrix();
    if (matrix.rowLength(row) != 2 || !problem.isEquation(row)) {
      return;
    }
    int first = matrix.firstInRow(row);
    int second = matrix.nextInRow(first);
    // Moving the shorter column keeps a chain of such equations near linear.
    boolean firstIsShorter =
        matrix.columnLength(matrix.column(first)) <= matrix.columnLength(matrix.column(second));
    if (!eliminate(problem, firstIsShorter ? first : second)) {
      eliminate(problem, firstIsShorter ? second : first);
    }
  }

  private static boolean eliminate(WorkingProblem problem, int pivot) {
    if (!Substitution.keepsIntegrality(problem, pivot) || !Substitution.isStable(problem, pivot)) {
      return false;
    }
    int row = problem.matrix().row(pivot);
    Substitution.eliminate(problem, pivot);
    if (problem.rows().contains(row)) {
      SingletonRow.replaceByBounds(problem, row);
    }
    return true;
  }
}
