package dev.taut.runtime.analysis.quick;

import dev.taut.runtime.problem.Tolerances;

/**
 * A sum from which one term can be left out. The largest term is kept apart, so that leaving out a
 * huge or infinite one loses no precision.
 */
final class Total {
  private double largest;
  private double others;
  private double othersSize;

  void clear() {
    largest = 0;
    others = 0;
    othersSize = 0;
  }

  void add(double term) {
    double smaller = term;
    if (Math.abs(term) > Math.abs(largest)) {
      smaller = largest;
      largest = term;
    }
    others += smaller;
    othersSize = Math.max(othersSize, Math.abs(smaller));
  }

  double value() {
    return largest + others;
  }

  double size() {
    return Math.abs(largest);
  }

  /** Whether minus the sum is at most the limit, but for rounding. */
  boolean boundsWithin(double limit) {
    return Double.isFinite(value()) && -value() - limit <= Tolerances.ROUNDING * size();
  }

  /** Minus the sum, or the limit where only rounding parts them. */
  double negatedUpTo(double limit) {
    return limit + value() <= Tolerances.ROUNDING * size() ? limit : -value();
  }

  /** Whether at most one term is infinite. */
  boolean isInformative() {
    return Double.isFinite(others);
  }

  double without(double term) {
    return term == largest ? others : others - term + largest;
  }

  double sizeWithout(double term) {
    return term == largest ? othersSize : size();
  }
}
