package dev.taut.runtime.presolve;

import dev.taut.runtime.Internal;
import dev.taut.runtime.presolve.work.Reduction;
import dev.taut.runtime.presolve.work.Renumbering;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/**
 * Where a matrix has its nonzeros, and which of them presolve removed, on a grid that is small
 * enough to draw. Row {@code i} falls in the grid's line {@code i * height / rows}, and likewise a
 * column. Cells are listed line by line.
 *
 * @param kept for each cell, the nonzeros whose row and column both remain
 * @param removed for each cell, the other nonzeros
 */
@Internal
public record Sparsity(
    int width, int height, int[] kept, int[] removed, BitSet removedRows, BitSet removedColumns) {

  /** The original problem's picture, with at most so many cells along each side. */
  public static Sparsity of(Presolved presolved, int mostCells) {
    UndoLog log = presolved.log();
    Problem problem = log.original();
    BitSet rows = gone(problem.rows(), log.rows(), log.reductions(), Renumbering::rows);
    BitSet columns = gone(problem.columns(), log.columns(), log.reductions(), Renumbering::columns);
    int width = Math.min(problem.columns(), mostCells);
    int height = Math.min(problem.rows(), mostCells);
    int[] kept = new int[width * height];
    int[] removed = new int[width * height];
    SparseMatrix matrix = problem.byRow();
    for (int row = 0; row < problem.rows(); row++) {
      int line = band(row, problem.rows(), height);
      for (int at = matrix.start(row); at < matrix.end(row); at++) {
        int column = matrix.index(at);
        int[] cells = rows.get(row) || columns.get(column) ? removed : kept;
        cells[line * width + band(column, problem.columns(), width)]++;
      }
    }
    return new Sparsity(width, height, kept, removed, rows, columns);
  }

  /** For each line of the grid, the share of its rows that were removed. */
  public double[] rowShares(int rows) {
    return shares(removedRows, rows, height);
  }

  public double[] columnShares(int columns) {
    return shares(removedColumns, columns, width);
  }

  private static double[] shares(BitSet gone, int count, int bands) {
    double[] shares = new double[bands];
    int[] sizes = new int[bands];
    for (int index = 0; index < count; index++) {
      sizes[band(index, count, bands)]++;
      shares[band(index, count, bands)] += gone.get(index) ? 1 : 0;
    }
    Arrays.setAll(shares, band -> shares[band] / sizes[band]);
    return shares;
  }

  private static int band(int index, int count, int bands) {
    return (int) ((long) index * bands / count);
  }

  private static BitSet gone(
      int count, int[] left, List<Reduction> reductions, Function<Renumbering, int[]> oldIndices) {
    int[] original = left.clone();
    for (int k = reductions.size() - 1; k >= 0; k--) {
      if (reductions.get(k) instanceof Renumbering step) {
        int[] old = oldIndices.apply(step);
        Arrays.setAll(original, at -> old[original[at]]);
      }
    }
    BitSet gone = new BitSet();
    gone.set(0, count);
    Arrays.stream(original).forEach(gone::clear);
    return gone;
  }
}
