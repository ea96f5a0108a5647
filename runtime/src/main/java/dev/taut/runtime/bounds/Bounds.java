package dev.taut.runtime.bounds;

import dev.taut.runtime.problem.Problem;

/** A lower and an upper bound for each column. They start as the problem's own. */
public class Bounds {
  /** A larger implied bound says little, and costs an engine accuracy, so none is handed on. */
  public static final double LARGEST_BOUND = 1e8;

  private final double[] values;

  public Bounds(Problem problem) {
    values = new double[2 * problem.columns()];
    for (int column = 0; column < problem.columns(); column++) {
      set(column, problem.columnLower(column), problem.columnUpper(column));
    }
  }

  public final double lower(int column) {
    return values[2 * column];
  }

  public final double upper(int column) {
    return values[2 * column + 1];
  }

  /** The least value of {@code coefficient * column}. */
  public final double least(int column, double coefficient) {
    return coefficient == 0 ? 0 : coefficient * (coefficient > 0 ? lower(column) : upper(column));
  }

  public final void set(int column, double lower, double upper) {
    values[2 * column] = lower;
    values[2 * column + 1] = upper;
  }
}
