package dev.taut.lang.trace;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A row, the objective or a column's bounds, as nodes of a tape. A column can have several terms,
 * and a term whose factor is zero may have the column -1. An objective's constant is its lower
 * side.
 */
record TapedRow(int lower, int upper, int[] columns, int[] entries) {
  IntStream nodes() {
    return IntStream.concat(IntStream.of(lower, upper), Arrays.stream(entries));
  }

  /** Adds {@code price * (side - entries * point)} to the weights of a Lagrangian. */
  void weigh(double[] weights, double price, boolean isAtLower, IntToDoubleFunction point) {
    weights[isAtLower ? lower : upper] += price;
    for (int k = 0; k < columns.length; k++) {
      if (columns[k] >= 0) {
        weights[entries[k]] -= price * point.applyAsDouble(columns[k]);
      }
    }
  }
}
