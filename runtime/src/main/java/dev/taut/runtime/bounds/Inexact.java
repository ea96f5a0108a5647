package dev.taut.runtime.bounds;

import dev.taut.runtime.problem.Tolerances;

/** Arithmetic that does not mistake rounding error for data. */
public final class Inexact {
  /** Up to here, a double tells whole numbers from their neighbours and from fractions. */
  public static final double LARGEST_WHOLE = 1e15;

  private Inexact() {}

  /** The sum, or zero if the terms cancel up to rounding error. */
  public static double sum(double a, double b) {
    double sum = a + b;
    return Math.abs(sum) < Tolerances.ROUNDING * Math.abs(a) ? 0 : sum;
  }

  /** A sum of terms whose sizes add up to the magnitude, or zero if it may be rounding error. */
  public static double clean(double sum, double magnitude) {
    return Math.abs(sum) < Tolerances.ROUNDING * magnitude ? 0 : sum;
  }

  public static boolean same(double a, double b) {
    return a == b || sum(a, -b) == 0;
  }

  public static boolean isWhole(double value) {
    return Double.isFinite(value) && same(value, Math.rint(value));
  }

  /** The nearest integer inside a bound, or one outside it by no more than the allowance. */
  public static double roundInwards(double bound, Side side, double allowance) {
    return side == Side.UPPER ? Math.floor(bound + allowance) : Math.ceil(bound - allowance) + 0.0;
  }

  public static double clamp(double value, double lower, double upper) {
    return Math.max(lower, Math.min(upper, value));
  }
}
