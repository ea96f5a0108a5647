package dev.taut.runtime.simplex;

import dev.taut.runtime.problem.Tolerances;
import java.util.Arrays;

/** Sparse Gaussian elimination of a basis, by Markowitz's rule with threshold pivoting. */
final class Elimination {
  private static final int LINES_SEARCHED = 4;
  private static final int SPARE_ROOM = 4;

  private final ScaledLp lp;
  private final LinePool columns;

  /** The pattern of the active rows. Their values are in {@link #columns} alone. */
  private final LinePool rows;

  /** Each column's entries in the rows already pivoted. */
  private final LinePool finished;

  private final CountLists columnLists;
  private final CountLists rowLists;
  private final int[] variableOfColumn;
  private final int[] rowLengths;

  /** The largest entry of each active column; negative where it is not known. */
  private final double[] largest;

  private final double[] multipliers;
  private final boolean[] met;
  private double threshold = 0.1;
  private int pivotRow;
  private int pivotColumn;
  private long pivotCost;

  /** Has room for so many candidates, which is at least the number of rows. */
  Elimination(ScaledLp lp, int capacity) {
    this.lp = lp;
    columns = new LinePool(capacity);
    finished = new LinePool(capacity);
    rows = new LinePool(lp.rows);
    columnLists = new CountLists(capacity);
    rowLists = new CountLists(capacity);
    variableOfColumn = new int[capacity];
    largest = new double[capacity];
    rowLengths = new int[lp.rows];
    multipliers = new double[lp.rows];
    met = new boolean[lp.rows];
  }

  /** Trades sparsity for accuracy from now on. */
  void pivotMoreCarefully() {
    threshold = Math.min(0.9, 2 * threshold);
  }

  /**
   * Factorises as many of the candidates as are independent, and completes them with slacks.
   *
   * @param basic receives the variable of each position
   */
  void factorise(int[] candidates, int[] basic, Factors factors) {
    factors.lower.clear();
    factors.upper.clear();
    Arrays.fill(basic, -1);
    int structurals = 0;
    for (int variable : candidates) {
      if (variable >= lp.columns) {
        pivotOnSlack(variable - lp.columns, basic, factors);
      } else {
        variableOfColumn[structurals++] = variable;
      }
    }
    load(structurals, basic);
    long entries = lp.rows;
    for (int left = structurals; left > 0 && findPivot(); left--) {
      basic[pivotRow] = variableOfColumn[pivotColumn];
      eliminate(factors);
      entries += factors.lower.columns.length(pivotRow) + factors.upper.columns.length(pivotRow);
    }
    for (int row = 0; row < lp.rows; row++) {
      if (basic[row] < 0) {
        pivotOnSlack(row, basic, factors);
      }
    }
    factors.lower.rows.transpose(factors.lower.columns, 0);
    factors.upper.rows.transpose(factors.upper.columns, SPARE_ROOM);
    factors.restart(entries);
  }

  private void pivotOnSlack(int row, int[] basic, Factors factors) {
    basic[row] = lp.columns + row;
    factors.lower.columns.open(row, 0);
    factors.lower.append(row);
    factors.upper.columns.open(row, 0);
    factors.upper.append(row);
    factors.upper.diagonal[row] = 1;
  }

  private void load(int structurals, int[] basic) {
    columns.clear();
    finished.clear();
    rows.clear();
    columnLists.clear();
    rowLists.clear();
    Arrays.fill(rowLengths, 0);
    for (int column = 0; column < structurals; column++) {
      int from = lp.columnStarts[variableOfColumn[column]];
      int to = lp.columnStarts[variableOfColumn[column] + 1];
      columns.open(column, to - from);
      finished.open(column, to - from);
      for (int k = from; k < to; k++) {
        int row = lp.columnIndices[k];
        (basic[row] < 0 ? columns : finished).add(column, row, lp.columnValues[k]);
        rowLengths[row]++;
      }
      largest[column] = -1;
      columnLists.add(column, columns.length(column));
    }
    for (int row = 0; row < lp.rows; row++) {
      if (basic[row] < 0) {
        rows.open(row, rowLengths[row] + SPARE_ROOM);
        rowLists.add(row, rowLengths[row]);
      }
    }
    for (int column = 0; column < structurals; column++) {
      for (int k = columns.start[column]; k < columns.end[column]; k++) {
        rows.add(columns.indices[k], column, 0);
      }
    }
  }

  private boolean findPivot() {
    pivotCost = Long.MAX_VALUE;
    int searched = 0;
    for (int count = 1; count < columnLists.first.length; count++) {
      long unbeatable = (long) (count - 1) * (count - 1);
      for (int column = columnLists.first[count]; column >= 0; column = columnLists.next[column]) {
        for (int k = columns.start[column]; k < columns.end[column]; k++) {
          long cost = (long) (count - 1) * (rows.length(columns.indices[k]) - 1);
          if (cost < pivotCost) {
            consider(column, k, cost);
          }
        }
        if (pivotCost <= unbeatable || (++searched >= LINES_SEARCHED && hasPivot())) {
          return true;
        }
      }
      for (int row = rowLists.first[count]; row >= 0; row = rowLists.next[row]) {
        for (int k = rows.start[row]; k < rows.end[row]; k++) {
          int column = rows.indices[k];
          long cost = (long) (count - 1) * (columns.length(column) - 1);
          if (cost < pivotCost) {
            consider(column, columns.find(column, row), cost);
          }
        }
        if (pivotCost <= unbeatable || (++searched >= LINES_SEARCHED && hasPivot())) {
          return true;
        }
      }
    }
    return hasPivot();
  }

  private boolean hasPivot() {
    return pivotCost < Long.MAX_VALUE;
  }

  private void consider(int column, int position, long cost) {
    if (largest[column] < 0) {
      for (int k = columns.start[column]; k < columns.end[column]; k++) {
        largest[column] = Math.max(largest[column], Math.abs(columns.values[k]));
      }
    }
    double size = Math.abs(columns.values[position]);
    if (size >= threshold * largest[column] && size > Tolerances.SIMPLEX_SINGULAR) {
      pivotCost = cost;
      pivotColumn = column;
      pivotRow = columns.indices[position];
    }
  }

  private void eliminate(Factors factors) {
    columnLists.remove(pivotColumn);
    rowLists.remove(pivotRow);
    double pivot = columns.remove(pivotColumn, pivotRow);
    rows.remove(pivotRow, pivotColumn);

    LinePool upper = factors.upper.columns;
    upper.open(pivotRow, finished.length(pivotColumn));
    for (int k = finished.start[pivotColumn]; k < finished.end[pivotColumn]; k++) {
      upper.add(pivotRow, finished.indices[k], finished.values[k]);
    }
    factors.upper.diagonal[pivotRow] = pivot;
    factors.upper.append(pivotRow);

    LinePool lower = factors.lower.columns;
    lower.open(pivotRow, columns.length(pivotColumn));
    for (int k = columns.start[pivotColumn]; k < columns.end[pivotColumn]; k++) {
      int row = columns.indices[k];
      multipliers[row] = columns.values[k] / pivot;
      lower.add(pivotRow, row, multipliers[row]);
      rows.remove(row, pivotColumn);
    }
    factors.lower.append(pivotRow);

    for (int k = rows.start[pivotRow]; k < rows.end[pivotRow]; k++) {
      int column = rows.indices[k];
      double value = columns.remove(column, pivotRow);
      finished.add(column, pivotRow, value);
      if (lower.length(pivotRow) > 0) {
        subtractPivotColumn(column, value, lower);
      }
      largest[column] = -1;
      columnLists.remove(column);
      columnLists.add(column, columns.length(column));
    }
    for (int k = lower.start[pivotRow]; k < lower.end[pivotRow]; k++) {
      int row = lower.indices[k];
      multipliers[row] = 0;
      rowLists.remove(row);
      rowLists.add(row, rows.length(row));
    }
  }

  private void subtractPivotColumn(int column, double times, LinePool lower) {
    int[] indices = columns.indices;
    double[] values = columns.values;
    for (int k = columns.end[column] - 1; k >= columns.start[column]; k--) {
      int row = indices[k];
      if (multipliers[row] != 0) {
        met[row] = true;
        values[k] -= times * multipliers[row];
        if (Math.abs(values[k]) <= Tolerances.SIMPLEX_ZERO) {
          int last = --columns.end[column];
          indices[k] = indices[last];
          values[k] = values[last];
          rows.remove(row, column);
        }
      }
    }
    for (int k = lower.start[pivotRow]; k < lower.end[pivotRow]; k++) {
      int row = lower.indices[k];
      double fill = -times * lower.values[k];
      if (!met[row] && Math.abs(fill) > Tolerances.SIMPLEX_ZERO) {
        columns.add(column, row, fill);
        rows.add(row, column, 0);
      }
      met[row] = false;
    }
  }
}
