package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.Activities;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.WorkingProblem;

/**
 * Klein and Holm's comparison of rows (the thesis's theorem 3.2). A side does nothing if a multiple
 * of another row, with the bounds on what is left over, keeps the activity within it.
 */
final class DominatedRows implements Rule.Sweep {
  private static final int VISITS = 10;

  private int lastSweep;

  @Override
  public void apply(WorkingProblem problem) {
    int[] rows = problem.rows().changedSince(lastSweep);
    lastSweep = problem.rows().now();
    long limit = problem.workLimit(VISITS);
    Search search = new Search(problem);
    for (int k = 0; k < rows.length && problem.mayWork(limit); k++) {
      int row = rows[k];
      if (!problem.isEquation(row)) {
        RedundantRow.dropSides(
            problem, row, search.isImplied(row, Side.LOWER), search.isImplied(row, Side.UPPER));
      }
    }
  }

  private static final class Search {
    private final WorkingProblem problem;
    private final LinkedMatrix matrix;

    /** For each row, a bit for each of its columns. */
    private final long[] signatures;

    /** The tested row, signed so that the tested side is an upper one. */
    private final double[] tested;

    private final int[] seenAt;
    private int comparisons;

    Search(WorkingProblem problem) {
      this.problem = problem;
      matrix = problem.matrix();
      tested = new double[problem.columns().capacity()];
      seenAt = new int[tested.length];
      signatures = new long[problem.rows().capacity()];
      for (int row : problem.rows().live()) {
        for (int e = matrix.firstInRow(row); e >= 0; e = matrix.nextInRow(e)) {
          signatures[row] |= bit(matrix.column(e));
        }
      }
    }

    private static long bit(int column) {
      return 1L << (column % (Long.SIZE - 3));
    }

    boolean isImplied(int row, Side side) {
      if (!problem.hasSide(row, side)) {
        return true;
      }
      Activities activities = problem.activities();
      double room =
          side.sign() * (problem.side(row, side) - activities.extreme(row, side.opposite()));
      double doubt = activities.noise(row, side.opposite());
      // The other row must hold each column whose range alone can break this one.
      long needed = 0;
      int pivot = LinkedMatrix.NONE;
      long best = Long.MAX_VALUE;
      for (int e = matrix.firstInRow(row); e >= 0; e = matrix.nextInRow(e)) {
        int column = matrix.column(e);
        tested[column] = side.sign() * matrix.value(e);
        double span = Math.abs(matrix.value(e)) * (problem.upper(column) - problem.lower(column));
        boolean breaks = Double.isInfinite(activities.term(e, side)) || span >= room - doubt;
        needed |= breaks ? bit(column) : 0;
        long rank = matrix.columnLength(column) + (breaks ? 0L : Integer.MAX_VALUE);
        if (rank < best) {
          best = rank;
          pivot = e;
        }
      }
      boolean implied = pivot >= 0 && hasImplyingRow(pivot, side, needed);
      for (int e = matrix.firstInRow(row); e >= 0; e = matrix.nextInRow(e)) {
        tested[matrix.column(e)] = 0;
      }
      return implied;
    }

    private boolean hasImplyingRow(int pivot, Side side, long needed) {
      int row = matrix.row(pivot);
      int column = matrix.column(pivot);
      problem.spend(matrix.columnLength(column));
      for (int e = matrix.firstInColumn(column); e >= 0; e = matrix.nextInColumn(e)) {
        int other = matrix.row(e);
        double factor = tested[column] / matrix.value(e);
        if (e != pivot
            && (needed & ~signatures[other]) == 0
            && problem.hasSide(other, Side.UPPER.times(factor))
            && (implies(other, factor, row, side)
                || (Math.abs(factor) != 1 && implies(other, Math.signum(factor), row, side)))) {
          return true;
        }
      }
      return false;
    }

    private boolean implies(int other, double factor, int row, Side side) {
      double greatest = factor * problem.side(other, Side.UPPER.times(factor));
      double magnitude = Math.abs(greatest);
      comparisons++;
      for (int e = matrix.firstInRow(other); e >= 0; e = matrix.nextInRow(e)) {
        int column = matrix.column(e);
        double term = greatestTerm(column, Inexact.sum(tested[column], -factor * matrix.value(e)));
        problem.spend(1);
        if (Double.isInfinite(term)) {
          return false;
        }
        seenAt[column] = comparisons;
        greatest += term;
        magnitude += Math.abs(term);
      }
      for (int e = matrix.firstInRow(row); e >= 0; e = matrix.nextInRow(e)) {
        int column = matrix.column(e);
        double term = seenAt[column] == comparisons ? 0 : greatestTerm(column, tested[column]);
        greatest += term;
        magnitude += Math.abs(term);
      }
      problem.spend(matrix.rowLength(row));
      return Inexact.clean(greatest - side.sign() * problem.side(row, side), magnitude) <= 0;
    }

    private double greatestTerm(int column, double coefficient) {
      return coefficient == 0
          ? 0
          : coefficient * problem.bound(column, Side.UPPER.times(coefficient));
    }
  }
}
