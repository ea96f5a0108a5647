package dev.taut.runtime.branch.cut;

import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.util.function.IntToDoubleFunction;

/** A sum of tight rows, each of which cancels a continuous column of those before it. */
final class RowPath {
  private static final int MAX_TERMS = 1000;
  private static final double LARGEST_MULTIPLIER = 1e4;

  /** The rows less their activities, so it is zero at every point. */
  final SparseSum sum;

  private final LpPoint point;
  private final SparseMatrix byColumn;
  private final VariableBounds bounds;

  RowPath(LpPoint point, SparseMatrix byColumn, VariableBounds bounds) {
    this.point = point;
    this.byColumn = byColumn;
    this.bounds = bounds;
    sum = new SparseSum(point.variables());
  }

  boolean canUse(int row) {
    return point.isTight(row) && !bounds.isBound(row);
  }

  void start(int row, int sign) {
    sum.clear();
    add(row, sign);
  }

  /**
   * Cancels the column that does most harm for the length of its row, and tells if there was one.
   */
  boolean extend(IntToDoubleFunction harm) {
    int column = -1;
    int entry = -1;
    double best = 0;
    for (int k = 0; k < sum.size(); k++) {
      int variable = sum.variable(k);
      if (variable < point.columns && !point.integer[variable] && sum.of(variable) != 0) {
        double amount = harm.applyAsDouble(variable);
        int found =
            amount > Math.max(best, Tolerances.FEASIBILITY) ? shortestUnusedRow(variable) : -1;
        if (found >= 0 && amount / length(found) > best) {
          column = variable;
          entry = found;
          best = amount / length(found);
        }
      }
    }
    if (column >= 0) {
      add(byColumn.index(entry), -sum.of(column) / byColumn.value(entry));
      sum.cancel(column);
    }
    return column >= 0;
  }

  private void add(int row, double times) {
    sum.add(point.rows.get(row), times);
    sum.add(point.columns + row, -times);
  }

  private int length(int entry) {
    return point.rows.get(byColumn.index(entry)).size();
  }

  /** The position in a column of the row that best cancels it, or -1. */
  private int shortestUnusedRow(int column) {
    int best = -1;
    for (int k = byColumn.start(column); k < byColumn.end(column); k++) {
      int row = byColumn.index(k);
      double multiplier = Math.abs(sum.of(column) / byColumn.value(k));
      if ((best < 0 || length(k) < length(best))
          && sum.size() + length(k) <= MAX_TERMS
          && canUse(row)
          && sum.of(point.columns + row) == 0
          && Math.max(multiplier, 1 / multiplier) <= LARGEST_MULTIPLIER) {
        best = k;
      }
    }
    return best;
  }
}
