package dev.taut.runtime.problem;

import org.jspecify.annotations.Nullable;

/**
 * A point of a problem, with its prices if the problem is an LP.
 *
 * <p>In either sense, a dual is the objective's change for one more unit on the row's side, and a
 * reduced cost is the column's cost less the duals times its entries. The arrays are not copied.
 */
public record Solution(
    double[] values, double @Nullable [] duals, double @Nullable [] reducedCosts) {

  /** A point without prices. */
  public static Solution of(double[] values) {
    return new Solution(values, null, null);
  }
}
