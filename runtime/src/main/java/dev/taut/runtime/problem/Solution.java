package dev.taut.runtime.problem;

import dev.taut.runtime.Internal;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable point of a problem, with its prices if the problem is an LP.
 *
 * <p>In either sense, a dual is the objective's change for one more unit on the row's side, and a
 * reduced cost is the column's cost less the duals times its entries.
 *
 * <p>Arrays are copied on the way in and out. In a loop, use {@link #value}, {@link #dual} and
 * {@link #reducedCost}.
 */
public record Solution(
    double[] values, double @Nullable [] duals, double @Nullable [] reducedCosts) {
  // In the compact form, javac 17 hides the parameters' annotations from the null checker.
  public Solution(double[] values, double @Nullable [] duals, double @Nullable [] reducedCosts) {
    this.values = values.clone();
    this.duals = copy(duals);
    this.reducedCosts = copy(reducedCosts);
  }

  /** A point without prices. */
  public static Solution of(double[] values) {
    return new Solution(values, null, null);
  }

  @Override
  public double[] values() {
    return values.clone();
  }

  @Override
  public double @Nullable [] duals() {
    return copy(duals);
  }

  @Override
  public double @Nullable [] reducedCosts() {
    return copy(reducedCosts);
  }

  public double value(int column) {
    return values[column];
  }

  /** The sum of a row's terms at this point. */
  @Internal
  public double activity(SparseMatrix byRow, int row) {
    return byRow.dot(row, values);
  }

  public boolean hasPrices() {
    return duals != null && reducedCosts != null;
  }

  /** Fails unless the solution {@link #hasPrices}. */
  public double dual(int row) {
    return Objects.requireNonNull(duals, "the solution has no prices")[row];
  }

  /** Fails unless the solution {@link #hasPrices}. */
  public double reducedCost(int column) {
    return Objects.requireNonNull(reducedCosts, "the solution has no prices")[column];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Solution that
        && Arrays.equals(values, that.values)
        && Arrays.equals(duals, that.duals)
        && Arrays.equals(reducedCosts, that.reducedCosts);
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(new Object[] {values, duals, reducedCosts});
  }

  private static double @Nullable [] copy(double @Nullable [] array) {
    return array == null ? null : array.clone();
  }
}
