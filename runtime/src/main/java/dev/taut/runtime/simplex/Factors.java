package dev.taut.runtime.simplex;

/**
 * The LU factors of a basis, with Forrest and Tomlin's updates. A basic variable's position is the
 * row in which it was pivoted, so no solve needs a permutation.
 */
final class Factors {
  private static final int MIN_UPDATES = 20;

  final Triangle lower;
  final Triangle upper;
  private final int maxUpdates;
  private final LinePool etas;
  private final int[] etaPivots;
  private final WorkVector spike;
  private final WorkVector partialRow;
  private int updates;
  private long freshEntries;
  private long addedEntries;

  Factors(int size) {
    maxUpdates = Math.min(2000, 100 + size / 40);
    lower = new Triangle(size, 0);
    upper = new Triangle(size, maxUpdates);
    etas = new LinePool(maxUpdates);
    etaPivots = new int[maxUpdates];
    spike = new WorkVector(size);
    partialRow = new WorkVector(size);
  }

  /** Starts afresh, once {@link Elimination} has filled the triangles. */
  void restart(long entries) {
    etas.clear();
    updates = 0;
    freshEntries = entries;
    addedEntries = 0;
  }

  int updates() {
    return updates;
  }

  /** Whether it is time to factorise again. No update may follow until then. */
  boolean isWorn() {
    return updates == maxUpdates || (updates >= MIN_UPDATES && addedEntries > 3 * freshEntries);
  }

  /** Multiplies by the inverse. */
  void solve(WorkVector vector) {
    solveLower(vector);
    upper.solveBackwards(upper.columns, vector);
    vector.recordDensity();
  }

  /** Multiplies a column by the inverse, and keeps what {@link #update} needs of it. */
  void solveEntering(WorkVector column) {
    solveLower(column);
    spike.copyFrom(column);
    upper.solveBackwards(upper.columns, column);
    column.recordDensity();
  }

  /** Multiplies by the transposed inverse. */
  void solveTransposed(WorkVector vector) {
    upper.solveForwards(upper.rows, vector);
    solveLowerTransposed(vector);
  }

  /** Gives a row of the inverse, and keeps what {@link #update} needs of it. */
  void solveLeaving(int position, WorkVector row) {
    row.clear();
    row.add(position, 1);
    upper.solveForwards(upper.rows, row);
    partialRow.copyFrom(row);
    solveLowerTransposed(row);
  }

  /** Puts the last entering column in the last leaving position, where it has this pivot. */
  void update(int position, double pivot) {
    LinePool columns = upper.columns;
    LinePool rows = upper.rows;
    for (int k = columns.start[position]; k < columns.end[position]; k++) {
      rows.remove(columns.indices[k], position);
    }
    for (int k = rows.start[position]; k < rows.end[position]; k++) {
      columns.remove(rows.indices[k], position);
    }
    rows.end[position] = rows.start[position];
    columns.open(position, spike.count);
    for (int k = 0; k < spike.count; k++) {
      int row = spike.indices[k];
      if (row != position) {
        columns.add(position, row, spike.values[row]);
        rows.add(row, position, spike.values[row]);
      }
    }
    double oldDiagonal = upper.diagonal[position];
    etas.open(updates, partialRow.count);
    for (int k = 0; k < partialRow.count; k++) {
      int row = partialRow.indices[k];
      if (row != position) {
        etas.add(updates, row, partialRow.values[row] * oldDiagonal);
      }
    }
    etaPivots[updates++] = position;
    upper.diagonal[position] = oldDiagonal * pivot;
    upper.moveToEnd(position);
    addedEntries += spike.count + partialRow.count;
  }

  void copyFrom(Factors other) {
    lower.copyFrom(other.lower);
    upper.copyFrom(other.upper);
    etas.copyFrom(other.etas);
    updates = other.updates;
    System.arraycopy(other.etaPivots, 0, etaPivots, 0, updates);
    freshEntries = other.freshEntries;
    addedEntries = other.addedEntries;
  }

  private void solveLower(WorkVector vector) {
    lower.solveForwards(lower.columns, vector);
    double[] x = vector.values;
    int[] indices = etas.indices;
    double[] values = etas.values;
    for (int eta = 0; eta < updates; eta++) {
      double sum = 0;
      for (int k = etas.start[eta], end = etas.end[eta]; k < end; k++) {
        sum += values[k] * x[indices[k]];
      }
      if (sum != 0) {
        vector.add(etaPivots[eta], sum);
      }
    }
  }

  private void solveLowerTransposed(WorkVector vector) {
    for (int eta = updates - 1; eta >= 0; eta--) {
      double value = vector.values[etaPivots[eta]];
      if (value != 0) {
        for (int k = etas.start[eta], end = etas.end[eta]; k < end; k++) {
          vector.add(etas.indices[k], value * etas.values[k]);
        }
      }
    }
    lower.solveBackwards(lower.rows, vector);
    vector.recordDensity();
  }
}
