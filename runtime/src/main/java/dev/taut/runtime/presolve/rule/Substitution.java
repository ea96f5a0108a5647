package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.WorkingProblem;

/** The step that several rules share: an equation expresses a column by its other columns. */
final class Substitution {
  /** The least size of a pivot beside the largest entry of its row or of its column. */
  private static final double PIVOT_SHARE = 0.01;

  /** The least size of a pivot beside the largest entry of its row, in any case. */
  private static final double ROW_SHARE = 1e-4;

  private Substitution() {}

  /** Removes the pivot's column. Its row stays, to hold the column's bounds, if it has any. */
  static void eliminate(WorkingProblem problem, int pivot) {
    RowCombination.clearColumn(problem, pivot);
    SlackColumn.absorb(problem, pivot);
  }

  /** Removes the pivot's row and its column, whose bounds the rows imply. */
  static void eliminateFree(WorkingProblem problem, int pivot) {
    int column = problem.matrix().column(pivot);
    problem.setBound(column, Side.LOWER, Double.NEGATIVE_INFINITY);
    problem.setBound(column, Side.UPPER, Double.POSITIVE_INFINITY);
    eliminate(problem, pivot);
  }

  static boolean isStable(WorkingProblem problem, int pivot) {
    LinkedMatrix matrix = problem.matrix();
    double size = Math.abs(matrix.value(pivot));
    double largest = matrix.largestInRow(matrix.row(pivot));
    problem.spend(
        (long) matrix.rowLength(matrix.row(pivot)) + matrix.columnLength(matrix.column(pivot)));
    int column = matrix.column(pivot);
    double most = matrix.largestInColumn(column) / size;
    double least = matrix.smallestInColumn(column) / size;
    return (size >= PIVOT_SHARE * largest
            || (size >= ROW_SHARE * largest && PIVOT_SHARE * most <= 1))
        && (matrix.columnLength(column) == 1
            || RowCombination.staysInScale(problem, matrix.row(pivot), least, most));
  }

  /** Whether the column is in no set, and is continuous or comes out whole by itself. */
  static boolean keepsIntegrality(WorkingProblem problem, int pivot) {
    LinkedMatrix matrix = problem.matrix();
    int column = matrix.column(pivot);
    if (!problem.isInteger(column) || problem.sets().isMember(column)) {
      return problem.isContinuous(column);
    }
    return comesOutWhole(problem, pivot);
  }

  /** Whether the pivot's column is whole wherever its row is tight. */
  static boolean comesOutWhole(WorkingProblem problem, int pivot) {
    LinkedMatrix matrix = problem.matrix();
    int row = matrix.row(pivot);
    double coefficient = matrix.value(pivot);
    for (int entry = matrix.firstInRow(row); entry >= 0; entry = matrix.nextInRow(entry)) {
      problem.spend(1);
      if ((entry != pivot && !problem.isInteger(matrix.column(entry)))
          || !Inexact.isWhole(matrix.value(entry) / coefficient)) {
        return false;
      }
    }
    return isWholeOrMissing(problem.side(row, Side.LOWER) / coefficient)
        && isWholeOrMissing(problem.side(row, Side.UPPER) / coefficient);
  }

  private static boolean isWholeOrMissing(double side) {
    return Double.isInfinite(side) || Inexact.isWhole(side);
  }
}
