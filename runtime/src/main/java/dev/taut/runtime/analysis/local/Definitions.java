package dev.taut.runtime.analysis.local;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Pairs equations with the columns that they define, without cycles. A column that is left in only
 * one equation is defined by it, and that equation then leaves. So a definition uses only columns
 * of a higher rank, and independent ones.
 */
final class Definitions {
  static final int NONE = -1;

  /** Unless its sign marks it as the result, a defined column needs this share of its row. */
  private static final double LEAST_PIVOT = 1e-3;

  private final Problem problem;
  private final int[] rankOfColumn;
  private final int[] rankOfRow;
  private final int[] columns;
  private final int[] rows;
  private final double[] pivots;
  private int count;

  Definitions(Problem problem, BitSet deleted) {
    this.problem = problem;
    rankOfColumn = new int[problem.columns()];
    rankOfRow = new int[problem.rows()];
    Arrays.fill(rankOfColumn, NONE);
    Arrays.fill(rankOfRow, NONE);
    columns = new int[problem.rows()];
    rows = new int[problem.rows()];
    pivots = new double[problem.rows()];
    BitSet equations = new BitSet();
    for (int row = 0; row < problem.rows(); row++) {
      equations.set(row, !deleted.get(row) && problem.rowLower(row) == problem.rowUpper(row));
    }
    peel(equations);
  }

  int rankOfColumn(int column) {
    return rankOfColumn[column];
  }

  int rankOfRow(int row) {
    return rankOfRow[row];
  }

  int column(int rank) {
    return columns[rank];
  }

  int row(int rank) {
    return rows[rank];
  }

  double pivot(int rank) {
    return pivots[rank];
  }

  /** Makes the column that this row defines, if any, independent. */
  void delete(int row) {
    if (rankOfRow[row] != NONE) {
      rankOfColumn[columns[rankOfRow[row]]] = NONE;
      rankOfRow[row] = NONE;
    }
  }

  private record Candidate(int row, int column, double pivot) {}

  /**
   * In {@code y = a + b} with all nonnegative, {@code y} goes first: its bound never stops a move.
   */
  private void peel(BitSet equations) {
    SparseMatrix byRow = problem.byRow();
    int[] uses = new int[problem.columns()];
    int[] positives = new int[problem.rows()];
    double[] largest = new double[problem.rows()];
    for (int row = equations.nextSetBit(0); row >= 0; row = equations.nextSetBit(row + 1)) {
      for (int k = byRow.start(row); k < byRow.end(row); k++) {
        uses[byRow.index(k)]++;
        positives[row] += byRow.value(k) > 0 ? 1 : 0;
        largest[row] = Math.max(largest[row], Math.abs(byRow.value(k)));
      }
    }
    Deque<Candidate> results = new ArrayDeque<>();
    Deque<Candidate> others = new ArrayDeque<>();
    IntConsumer offer =
        column -> {
          SparseMatrix byColumn = problem.byColumn();
          for (int k = byColumn.start(column); uses[column] == 1 && k < byColumn.end(column); k++) {
            int row = byColumn.index(k);
            double pivot = byColumn.value(k);
            if (equations.get(row) && problem.columnLower(column) < problem.columnUpper(column)) {
              int alike = pivot > 0 ? positives[row] : byRow.length(row) - positives[row];
              if (alike == 1 || Double.isInfinite(problem.columnLower(column))) {
                results.add(new Candidate(row, column, pivot));
              } else if (Math.abs(pivot) >= LEAST_PIVOT * largest[row]) {
                others.add(new Candidate(row, column, pivot));
              }
            }
          }
        };
    IntStream.range(0, uses.length).forEach(offer);
    while (!results.isEmpty() || !others.isEmpty()) {
      Candidate next = results.isEmpty() ? others.remove() : results.remove();
      if (equations.get(next.row)) {
        equations.clear(next.row);
        rankOfRow[next.row] = count;
        rankOfColumn[next.column] = count;
        rows[count] = next.row;
        columns[count] = next.column;
        pivots[count++] = next.pivot;
        for (int k = byRow.start(next.row); k < byRow.end(next.row); k++) {
          uses[byRow.index(k)]--;
          offer.accept(byRow.index(k));
        }
      }
    }
  }
}
