package dev.taut.runtime.analysis.local;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.PriorityQueue;

/**
 * Passes through the definitions, for one thread. A <em>variable</em> is a column {@code j}, or
 * {@code columns + i} for the activity of row {@code i}.
 */
final class Sweeps {
  private final Problem problem;
  private final Definitions definitions;
  private final Accumulator variables;
  private final PriorityQueue<Integer> due = new PriorityQueue<>();
  private int suspended = Definitions.NONE;

  Sweeps(Problem problem, Definitions definitions) {
    this.problem = problem;
    this.definitions = definitions;
    variables = new Accumulator(problem.columns() + problem.rows());
  }

  /** Until the next call, the column that this rank defines is independent. */
  void suspend(int rank) {
    suspended = rank;
  }

  /** How all variables change when independent columns move. */
  ShortVector follow(ShortVector move) {
    for (int k = 0; k < move.size(); k++) {
      shift(move.indices()[k], move.values()[k]);
    }
    while (!due.isEmpty()) {
      int rank = -due.remove();
      double excess = variables.get(problem.columns() + definitions.row(rank));
      if (excess != 0) {
        shift(definitions.column(rank), -excess / definitions.pivot(rank));
      }
    }
    return variables.drain();
  }

  /**
   * Adds such multiples of the definitions to a sum of variables that only independent columns
   * remain in it.
   *
   * @param multipliers gives the multiples of all rows, instead of the columns that remain
   */
  ShortVector eliminate(ShortVector sum, boolean multipliers) {
    for (int k = 0; k < sum.size(); k++) {
      add(sum.indices()[k], sum.values()[k]);
    }
    while (!due.isEmpty()) {
      int rank = due.remove();
      double coefficient = variables.get(definitions.column(rank));
      if (coefficient != 0) {
        add(problem.columns() + definitions.row(rank), -coefficient / definitions.pivot(rank));
      }
    }
    return multipliers
        ? variables.drain().within(problem.columns(), Integer.MAX_VALUE)
        : variables.drain().within(0, problem.columns());
  }

  private void shift(int column, double step) {
    SparseMatrix matrix = problem.byColumn();
    variables.add(column, step);
    for (int k = matrix.start(column); k < matrix.end(column); k++) {
      int rank = definitions.rankOfRow(matrix.index(k));
      if (variables.add(problem.columns() + matrix.index(k), step * matrix.value(k))
          && isActive(rank)) {
        due.add(-rank);
      }
    }
  }

  private void add(int variable, double factor) {
    boolean first = variables.add(variable, factor);
    int row = variable - problem.columns();
    if (row >= 0) {
      SparseMatrix matrix = problem.byRow();
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        add(matrix.index(k), factor * matrix.value(k));
      }
    } else if (first && isActive(definitions.rankOfColumn(variable))) {
      due.add(definitions.rankOfColumn(variable));
    }
  }

  private boolean isActive(int rank) {
    return rank != Definitions.NONE && rank != suspended;
  }
}
