package dev.taut.runtime.simplex;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The constraints as the simplex sees them: {@code Ax + s = 0}, scaled, with bounds on x and s. The
 * variables are the columns, then one slack for each row.
 */
final class ScaledLp {
  final int columns;
  int rows;

  /** A variable times its unit is the user's value. A slack's unit is negative. */
  double[] units;

  double[] lower;
  double[] upper;
  int[] rowStarts;
  int[] rowIndices;
  double[] rowValues;
  final int[] columnStarts;
  int[] columnIndices = new int[0];
  double[] columnValues = new double[0];

  ScaledLp(Problem problem) {
    columns = problem.columns();
    SparseMatrix matrix = problem.byRow();
    units = Arrays.copyOf(Scaling.ofColumns(problem), columns + problem.rows());
    lower = new double[units.length];
    upper = new double[units.length];
    rowStarts = new int[problem.rows() + 1];
    rowIndices = new int[matrix.nonzeros()];
    rowValues = new double[matrix.nonzeros()];
    columnStarts = new int[columns + 1];
    for (int column = 0; column < columns; column++) {
      setBounds(column, problem.columnLower(column), problem.columnUpper(column));
    }
    for (int row = 0; row < problem.rows(); row++) {
      int end = rowStarts[row];
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        rowIndices[end] = matrix.index(k);
        rowValues[end++] = matrix.value(k);
      }
      finishRow(end, problem.rowLower(row), problem.rowUpper(row));
    }
  }

  int variables() {
    return columns + rows;
  }

  /** Takes bounds in the user's terms. */
  void setBounds(int variable, double from, double to) {
    double unit = units[variable];
    lower[variable] = (unit > 0 ? from : to) / unit;
    upper[variable] = (unit > 0 ? to : from) / unit;
  }

  void addRow(double from, double to, int[] indices, double[] values) {
    if (rows + 1 == rowStarts.length) {
      rowStarts = Arrays.copyOf(rowStarts, 2 * rows + 2);
      units = Arrays.copyOf(units, columns + rowStarts.length);
      lower = Arrays.copyOf(lower, units.length);
      upper = Arrays.copyOf(upper, units.length);
    }
    int end = rowStarts[rows];
    if (end + indices.length > rowIndices.length) {
      rowIndices = Arrays.copyOf(rowIndices, 2 * (end + indices.length));
      rowValues = Arrays.copyOf(rowValues, rowIndices.length);
    }
    for (int k = 0; k < indices.length; k++) {
      if (values[k] != 0) {
        rowIndices[end] = indices[k];
        rowValues[end++] = values[k];
      }
    }
    finishRow(end, from, to);
  }

  void removeRows(BitSet removed) {
    int kept = 0;
    int end = 0;
    for (int row = removed.nextClearBit(0); row < rows; row = removed.nextClearBit(row + 1)) {
      int start = rowStarts[row];
      int length = rowStarts[row + 1] - start;
      System.arraycopy(rowIndices, start, rowIndices, end, length);
      System.arraycopy(rowValues, start, rowValues, end, length);
      units[columns + kept] = units[columns + row];
      lower[columns + kept] = lower[columns + row];
      upper[columns + kept] = upper[columns + row];
      rowStarts[kept++] = end;
      end += length;
    }
    rowStarts[kept] = end;
    rows = kept;
  }

  /** Brings the view by columns up to date with the rows. */
  void buildColumns() {
    int nonzeros = rowStarts[rows];
    Arrays.fill(columnStarts, 0);
    for (int k = 0; k < nonzeros; k++) {
      columnStarts[rowIndices[k] + 1]++;
    }
    for (int column = 0; column < columns; column++) {
      columnStarts[column + 1] += columnStarts[column];
    }
    if (columnIndices.length < nonzeros) {
      columnIndices = new int[rowIndices.length];
      columnValues = new double[rowIndices.length];
    }
    int[] next = columnStarts.clone();
    for (int row = 0; row < rows; row++) {
      for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
        int position = next[rowIndices[k]]++;
        columnIndices[position] = row;
        columnValues[position] = rowValues[k];
      }
    }
  }

  /** Adds a multiple of a variable's column to a vector. */
  void addColumn(int variable, double times, WorkVector target) {
    if (variable >= columns) {
      target.add(variable - columns, times);
      return;
    }
    for (int k = columnStarts[variable], end = columnStarts[variable + 1]; k < end; k++) {
      target.add(columnIndices[k], times * columnValues[k]);
    }
  }

  double dotColumn(int column, double[] vector) {
    double sum = 0;
    for (int k = columnStarts[column], end = columnStarts[column + 1]; k < end; k++) {
      sum += columnValues[k] * vector[columnIndices[k]];
    }
    return sum;
  }

  /** Gives the sum of the rows times their multipliers, over all variables. */
  void combineRows(WorkVector multipliers, WorkVector target) {
    target.clear();
    for (int n = 0; n < multipliers.count; n++) {
      int row = multipliers.indices[n];
      double times = multipliers.values[row];
      for (int k = rowStarts[row], end = rowStarts[row + 1]; k < end; k++) {
        target.add(rowIndices[k], times * rowValues[k]);
      }
      target.add(columns + row, times);
    }
  }

  private void finishRow(int end, double from, double to) {
    double largest = 0;
    for (int k = rowStarts[rows]; k < end; k++) {
      rowValues[k] *= units[rowIndices[k]];
      largest = Math.max(largest, Math.abs(rowValues[k]));
    }
    double scale = Scaling.ofRow(largest);
    for (int k = rowStarts[rows]; k < end; k++) {
      rowValues[k] *= scale;
    }
    units[columns + rows] = -1 / scale;
    setBounds(columns + rows, from, to);
    rowStarts[++rows] = end;
  }
}
