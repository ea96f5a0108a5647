package dev.taut.runtime.analysis.local;

import java.util.Arrays;

/** Numbers for a few variables. */
record ShortVector(int[] indices, double[] values) {
  static ShortVector of(int index, double value) {
    return new ShortVector(new int[] {index}, new double[] {value});
  }

  int size() {
    return indices.length;
  }

  /** The entries of a range of indices, counted from its start. */
  ShortVector within(int from, int to) {
    int[] kept = new int[size()];
    double[] numbers = new double[size()];
    int count = 0;
    for (int k = 0; k < size(); k++) {
      if (indices[k] >= from && indices[k] < to) {
        kept[count] = indices[k] - from;
        numbers[count++] = values[k];
      }
    }
    return new ShortVector(Arrays.copyOf(kept, count), Arrays.copyOf(numbers, count));
  }
}
