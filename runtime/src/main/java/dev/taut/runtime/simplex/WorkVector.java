package dev.taut.runtime.simplex;

import dev.taut.runtime.problem.Tolerances;
import java.util.Arrays;

/** A dense array with a list of its nonzero places, so that sparse work stays sparse. */
final class WorkVector {
  /** Stands for an entry that cancelled, so that it is not listed a second time. */
  private static final double CANCELLED = 1e-100;

  final double[] values;
  final int[] indices;
  int count;

  /** The running mean share of nonzeros in the solves into this vector. */
  double density;

  WorkVector(int size) {
    values = new double[size];
    indices = new int[size];
  }

  void clear() {
    if (count > values.length / 4) {
      Arrays.fill(values, 0);
    } else {
      for (int k = 0; k < count; k++) {
        values[indices[k]] = 0;
      }
    }
    count = 0;
  }

  void add(int index, double value) {
    double old = values[index];
    if (old == 0) {
      indices[count++] = index;
    }
    double sum = old + value;
    values[index] = sum == 0 ? CANCELLED : sum;
  }

  void copyFrom(WorkVector other) {
    clear();
    count = other.count;
    for (int k = 0; k < count; k++) {
      int index = other.indices[k];
      indices[k] = index;
      values[index] = other.values[index];
    }
  }

  /** Lists the nonzeros anew, after the array was written directly. */
  void relist() {
    int listed = 0;
    for (int index = 0; index < values.length; index++) {
      if (Math.abs(values[index]) > Tolerances.SIMPLEX_ZERO) {
        indices[listed++] = index;
      } else {
        values[index] = 0;
      }
    }
    count = listed;
  }

  double squaredNorm() {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      double value = values[indices[k]];
      sum += value * value;
    }
    return sum;
  }

  void recordDensity() {
    density = 0.9 * density + 0.1 * count / Math.max(1, values.length);
  }
}
