package dev.taut.runtime.analysis.local;

import dev.taut.runtime.problem.Tolerances;
import java.util.Arrays;

/** A long vector of which few entries are in use. Sums that cancel count as zero. */
final class Accumulator {
  private final double[] sums;
  private final double[] sizes;
  private int[] used = new int[64];
  private int count;

  Accumulator(int length) {
    sums = new double[length];
    sizes = new double[length];
  }

  /** Tells whether this is the entry's first term. */
  boolean add(int index, double term) {
    boolean first = sizes[index] == 0 && term != 0;
    if (first) {
      used = count == used.length ? Arrays.copyOf(used, 2 * count) : used;
      used[count++] = index;
    }
    sums[index] += term;
    sizes[index] += Math.abs(term);
    return first;
  }

  double get(int index) {
    return Math.abs(sums[index]) <= Tolerances.CANCELLATION * sizes[index] ? 0 : sums[index];
  }

  /** The nonzero entries. The vector is then zero again. */
  ShortVector drain() {
    int[] indices = new int[count];
    double[] values = new double[count];
    int size = 0;
    for (int k = 0; k < count; k++) {
      indices[size] = used[k];
      values[size] = get(used[k]);
      size += values[size] == 0 ? 0 : 1;
      sums[used[k]] = 0;
      sizes[used[k]] = 0;
    }
    count = 0;
    return new ShortVector(Arrays.copyOf(indices, size), Arrays.copyOf(values, size));
  }
}
