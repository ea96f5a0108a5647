package dev.taut.runtime.branch.cut;

import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;

/**
 * Rounds tight rows, alone and summed along paths that cancel continuous columns far from their
 * bounds. This finds the flow covers of fixed-charge and lot-sizing models.
 */
final class PathCuts {
  private static final int MAX_PATH = 6;
  private static final double LARGEST_MULTIPLIER = 1e4;

  private final LpPoint point;
  private final SparseMatrix byColumn;
  private final VariableBounds bounds;
  private final Rounding rounding;
  private final Terms base;

  PathCuts(LpPoint point, SparseMatrix byColumn, VariableBounds bounds, Rounding rounding) {
    this.point = point;
    this.byColumn = byColumn;
    this.bounds = bounds;
    this.rounding = rounding;
    base = new Terms(point.variables());
  }

  void separate(int problemRows, Budget budget) {
    for (int row = 0; row < problemRows && !budget.isSpent(); row++) {
      if (point.isTight(row) && !bounds.isBound(row)) {
        base.clear();
        add(row, 1);
        int length = 1;
        while (!roundBothWays() && length < MAX_PATH && extend()) {
          length++;
        }
      }
    }
  }

  private boolean roundBothWays() {
    boolean found = rounding.separate(base, 1);
    return rounding.separate(base, -1) || found;
  }

  private void add(int row, double times) {
    base.add(point.rows.get(row), times);
    base.add(point.columns + row, -times);
  }

  /** Cancels the continuous column that is farthest from its bounds, if some row can. */
  private boolean extend() {
    int column = -1;
    int entry = -1;
    double farthest = Tolerances.FEASIBILITY;
    for (int k = 0; k < base.size(); k++) {
      int variable = base.variable(k);
      if (variable < point.columns
          && !point.integer[variable]
          && base.of(variable) != 0
          && bounds.distance(variable) > farthest) {
        int found = shortestUnusedRow(variable);
        if (found >= 0) {
          column = variable;
          entry = found;
          farthest = bounds.distance(variable);
        }
      }
    }
    if (column >= 0) {
      add(byColumn.index(entry), -base.of(column) / byColumn.value(entry));
      base.cancel(column);
    }
    return column >= 0;
  }

  /** The position in a column of the tight row that best cancels it, or -1. */
  private int shortestUnusedRow(int column) {
    int best = -1;
    int shortest = Integer.MAX_VALUE;
    for (int k = byColumn.start(column); k < byColumn.end(column); k++) {
      int row = byColumn.index(k);
      double multiplier = Math.abs(base.of(column) / byColumn.value(k));
      if (point.rows.get(row).size() < shortest
          && point.isTight(row)
          && !bounds.isBound(row)
          && base.of(point.columns + row) == 0
          && Math.max(multiplier, 1 / multiplier) <= LARGEST_MULTIPLIER) {
        best = k;
        shortest = point.rows.get(row).size();
      }
    }
    return best;
  }
}
