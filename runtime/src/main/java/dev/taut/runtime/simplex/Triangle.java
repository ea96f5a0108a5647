package dev.taut.runtime.simplex;

import dev.taut.runtime.problem.Tolerances;
import java.util.Arrays;

/** A matrix that is triangular in some order of its pivots, held by columns and by rows. */
final class Triangle {
  /** Above this share of nonzeros, visiting every pivot beats tracking the nonzero ones. */
  private static final double DENSE = 0.15;

  final LinePool columns;
  final LinePool rows;
  final double[] diagonal;

  /** The pivots in order, with -1 where one has moved to the end. */
  private final int[] order;

  private final int[] rank;
  private final long[] pending;
  private int length;

  Triangle(int size, int moves) {
    columns = new LinePool(size);
    rows = new LinePool(size);
    diagonal = new double[size];
    Arrays.fill(diagonal, 1);
    order = new int[size + moves];
    rank = new int[size];
    pending = new long[(size + moves) / Long.SIZE + 1];
  }

  void clear() {
    length = 0;
    columns.clear();
  }

  void append(int pivot) {
    rank[pivot] = length;
    order[length++] = pivot;
  }

  void moveToEnd(int pivot) {
    order[rank[pivot]] = -1;
    append(pivot);
  }

  /** Substitutes from the first pivot to the last, through lines that point to later ones. */
  void solveForwards(LinePool lines, WorkVector vector) {
    if (isDense(vector)) {
      solveDensely(lines, vector, 0, length, 1);
      return;
    }
    markNonzeros(vector);
    for (int word = 0; word <= length >> 6; word++) {
      while (pending[word] != 0) {
        int bit = Long.numberOfTrailingZeros(pending[word]);
        pending[word] &= ~(1L << bit);
        substitute(lines, vector, order[(word << 6) + bit]);
      }
    }
  }

  /** Substitutes from the last pivot to the first, through lines that point to earlier ones. */
  void solveBackwards(LinePool lines, WorkVector vector) {
    if (isDense(vector)) {
      solveDensely(lines, vector, length - 1, -1, -1);
      return;
    }
    markNonzeros(vector);
    for (int word = length >> 6; word >= 0; word--) {
      while (pending[word] != 0) {
        int bit = 63 - Long.numberOfLeadingZeros(pending[word]);
        pending[word] &= ~(1L << bit);
        substitute(lines, vector, order[(word << 6) + bit]);
      }
    }
  }

  void copyFrom(Triangle other) {
    columns.copyFrom(other.columns);
    rows.copyFrom(other.rows);
    length = other.length;
    System.arraycopy(other.diagonal, 0, diagonal, 0, diagonal.length);
    System.arraycopy(other.order, 0, order, 0, length);
    System.arraycopy(other.rank, 0, rank, 0, rank.length);
  }

  private boolean isDense(WorkVector vector) {
    return vector.density > DENSE || vector.count > DENSE * rank.length;
  }

  private void markNonzeros(WorkVector vector) {
    for (int k = 0; k < vector.count; k++) {
      int place = rank[vector.indices[k]];
      pending[place >> 6] |= 1L << place;
    }
    vector.count = 0;
  }

  private void substitute(LinePool lines, WorkVector vector, int pivot) {
    double[] x = vector.values;
    if (Math.abs(x[pivot]) <= Tolerances.SIMPLEX_ZERO) {
      x[pivot] = 0;
      return;
    }
    double value = x[pivot] / diagonal[pivot];
    x[pivot] = value;
    vector.indices[vector.count++] = pivot;
    int[] indices = lines.indices;
    double[] values = lines.values;
    for (int k = lines.start[pivot], end = lines.end[pivot]; k < end; k++) {
      int index = indices[k];
      x[index] -= value * values[k];
      int place = rank[index];
      pending[place >> 6] |= 1L << place;
    }
  }

  private void solveDensely(LinePool lines, WorkVector vector, int from, int to, int step) {
    double[] x = vector.values;
    int[] indices = lines.indices;
    double[] values = lines.values;
    int count = 0;
    for (int place = from; place != to; place += step) {
      int pivot = order[place];
      if (pivot < 0) {
        continue;
      }
      if (Math.abs(x[pivot]) <= Tolerances.SIMPLEX_ZERO) {
        x[pivot] = 0;
        continue;
      }
      double value = x[pivot] / diagonal[pivot];
      x[pivot] = value;
      vector.indices[count++] = pivot;
      for (int k = lines.start[pivot], end = lines.end[pivot]; k < end; k++) {
        x[indices[k]] -= value * values[k];
      }
    }
    vector.count = count;
  }
}
