package dev.taut.runtime.analysis.deep;

import dev.taut.runtime.engine.SolveException;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Status;
import dev.taut.runtime.problem.Tolerances;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * Asks the solver about a large relaxation. Its presolve makes short work of what takes the bare
 * simplex minutes, and each question is put as a problem that has an optimum, so that postsolve
 * brings the answer back.
 */
final class Shortcuts {
  /** From this many rows on, presolve pays for itself. */
  static final int LARGE = 5000;

  private final Problem problem;
  private final Budget budget;

  Shortcuts(Problem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
  }

  Optional<Solution> optimum() {
    return solve(problem.relaxation());
  }

  /**
   * Adds a last column that, at 1, makes one point meet every row, and minimises it. It ends at
   * zero with a feasible point, or else the rows with nonzero duals are in conflict.
   */
  Optional<Solution> leastViolation() {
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
    return solve(linear(problem.rowLines(), lines, withColumn(gaps), costs));
  }

  /** The best direction that keeps every limit, among those that move no column by more than 1. */
  Optional<double[]> bestDirection() {
    double[] costs = new double[problem.columns()];
    Arrays.setAll(costs, column -> problem.sense().sign() * problem.cost(column));
    Lines rows =
        lines(problem.rows(), r -> far(problem.rowLower(r)), r -> far(problem.rowUpper(r)));
    Lines columns =
        lines(
            problem.columns(),
            c -> Math.signum(far(problem.columnLower(c))),
            c -> Math.signum(far(problem.columnUpper(c))));
    return solve(linear(rows, columns, problem.byRow(), costs))
        .map(
            found ->
                Arrays.stream(found.values())
                    .map(d -> Math.abs(d) < Tolerances.ROUNDING ? 0 : d)
                    .toArray());
  }

  /** A limit as it looks from infinitely far away. */
  private static double far(double limit) {
    return Double.isFinite(limit) ? 0 : limit;
  }

  private SparseMatrix withColumn(double[] entries) {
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

  private Problem linear(Lines rows, Lines columns, SparseMatrix matrix, double[] costs) {
    Objective objective = new Objective("objective", Sense.MINIMIZE, costs, 0);
    return new Problem(problem.name(), rows, columns, new BitSet(), matrix, objective, List.of());
  }

  private static Lines lines(int count, IntToDoubleFunction lower, IntToDoubleFunction upper) {
    return Lines.of(count, lower, upper, Integer::toString);
  }

  private Optional<Solution> solve(Problem question) {
    try {
      SolveResult result =
          Solver.solve(question, SolveOptions.defaults().withCancellation(budget::isSpent));
      return result.status() == Status.OPTIMAL ? result.solution() : Optional.empty();
    } catch (SolveException unsolved) {
      return Optional.empty();
    }
  }
}
