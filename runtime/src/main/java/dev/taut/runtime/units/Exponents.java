package dev.taut.runtime.units;

import java.util.Arrays;

/** Some binary exponents. Their medians pay no heed to a big-M or to a noisy entry among them. */
final class Exponents {
  private int[] values = new int[16];
  private int count;

  void clear() {
    count = 0;
  }

  boolean isEmpty() {
    return count == 0;
  }

  void add(int exponent) {
    if (count == values.length) {
      values = Arrays.copyOf(values, 2 * count);
    }
    values[count++] = exponent;
  }

  int lowerMedian() {
    return ranked((count - 1) / 2);
  }

  /** The least change that brings the medians into a range. Small ones go all the way up to 0. */
  int excess(int least, int most) {
    if (count == 0) {
      return 0;
    }
    int upper = ranked(count / 2);
    return upper < least ? upper : Math.max(0, values[(count - 1) / 2] - most);
  }

  private int ranked(int rank) {
    if (count > 1) {
      Arrays.sort(values, 0, count);
    }
    return values[rank];
  }
}
