package dev.taut.runtime.engine;

import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Questions about a problem's relaxation, each put as an LP that has an optimum. So they can go
 * through presolve, and postsolve brings the answer back.
 */
final class Questions {
  private Questions() {}

  /**
   * Adds a last column that, at 1, makes one point meet every row, and minimises it. It ends at
   * zero with a feasible point, or else the rows with nonzero duals are in conflict.
   */
  static Problem leastViolation(Problem problem) {
    int columns = problem.columns();
    double[] start = new double[columns];
    Arrays.setAll(
        start, c -> Math.max(problem.columnLower(c), Math.min(problem.columnUpper(c), 0)));
    SparseMatrix matrix = problem.byRow();
    double[] gaps = new double[problem.rows()];
    for (int row = 0; row < gaps.length; row++) {
      double value = matrix.dot(row, start);
      gaps[row] = Math.max(problem.rowLower(row), Math.min(problem.rowUpper(row), value)) - value;
    }
    double[] costs = new double[columns + 1];
    costs[columns] = 1;
    Lines lines =
        lines(
            columns + 1,
            c -> c < columns ? problem.columnLower(c) : 0,
            c -> c < columns ? problem.columnUpper(c) : 1);
    return linear(problem.rowLines(), lines, withColumn(problem, gaps), costs);
  }

  /** The best direction that keeps every limit, among those that move no column by more than 1. */
  static Problem bestDirection(Problem problem) {
    double[] costs = new double[problem.columns()];
    Arrays.setAll(costs, column -> problem.sense().sign() * problem.cost(column));
    Lines rows =
        lines(problem.rows(), r -> far(problem.rowLower(r)), r -> far(problem.rowUpper(r)));
    Lines columns =
        lines(
            problem.columns(),
            c -> Math.signum(far(problem.columnLower(c))),
            c -> Math.signum(far(problem.columnUpper(c))));
    return linear(rows, columns, problem.byRow(), costs);
  }

  /** A limit as it looks from infinitely far away. */
  private static double far(double limit) {
    return Double.isFinite(limit) ? 0 : limit;
  }

  private static SparseMatrix withColumn(Problem problem, double[] entries) {
    SparseMatrix matrix = problem.byRow();
    int[] starts = new int[entries.length + 1];
    int[] indices = new int[matrix.nonzeros() + entries.length];
    double[] values = new double[indices.length];
    int size = 0;
    for (int row = 0; row < entries.length; row++) {
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        indices[size] = matrix.index(k);
        values[size++] = matrix.value(k);
      }
      if (entries[row] != 0) {
        indices[size] = problem.columns();
        values[size++] = entries[row];
      }
      starts[row + 1] = size;
    }
    return new SparseMatrix(entries.length, starts, indices, values);
  }

  private static Problem linear(Lines rows, Lines columns, SparseMatrix matrix, double[] costs) {
    Objective objective = new Objective("objective", Sense.MINIMIZE, costs, 0);
    return new Problem("question", rows, columns, new BitSet(), matrix, objective, List.of());
  }

  private static Lines lines(int count, IntToDoubleFunction lower, IntToDoubleFunction upper) {
    return Lines.of(count, lower, upper, Integer::toString);
  }
}
