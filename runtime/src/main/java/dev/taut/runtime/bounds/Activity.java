package dev.taut.runtime.bounds;

import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;

/**
 * The sum of a row's extreme terms, from which any one can be left out. The largest is kept apart,
 * so that leaving out a huge or infinite term loses no precision.
 */
public final class Activity {
  private double largest;
  private double others;
  private double secondSize;
  private double magnitude;

  /** The least activity of {@code sign * row}. */
  public static Activity least(SparseMatrix byRow, int row, int sign, Bounds bounds) {
    Activity activity = new Activity();
    for (int k = byRow.start(row), end = byRow.end(row); k < end; k++) {
      activity.add(bounds.least(byRow.index(k), sign * byRow.value(k)));
    }
    return activity;
  }

  public void add(double term) {
    double size = Math.abs(term);
    magnitude += size < Double.POSITIVE_INFINITY ? size : 0;
    if (size > size()) {
      others += largest;
      secondSize = size();
      largest = term;
    } else {
      others += term;
      secondSize = size > secondSize ? size : secondSize;
    }
  }

  /** The same sum, with an infinite term in the place of a finite one. */
  public Activity replacing(double term, double infinity) {
    Activity changed = new Activity();
    changed.largest = infinity;
    changed.others = without(term);
    changed.secondSize = sizeWithout(term);
    changed.magnitude = magnitude;
    return changed;
  }

  public double value() {
    return largest + others;
  }

  /** The sum of all terms but this one. */
  public double without(double term) {
    return term == largest ? others : others - term + largest;
  }

  /** Whether the row can bound some column: at most one term is infinite. */
  public boolean isInformative() {
    return Double.isFinite(others);
  }

  /** The size of the largest term. */
  public double size() {
    return Math.abs(largest);
  }

  public double sizeWithout(double term) {
    return term == largest ? secondSize : size();
  }

  /** The sum of the sizes of the finite terms, to which the rounding error is in proportion. */
  public double magnitude() {
    return magnitude;
  }

  /** Whether minus the sum is at most the limit, but for rounding. */
  public boolean boundsWithin(double limit) {
    return Double.isFinite(value()) && -value() - limit <= Tolerances.ROUNDING * size();
  }

  /** Minus the sum, or the limit where only rounding parts them. */
  public double negatedUpTo(double limit) {
    return limit + value() <= Tolerances.ROUNDING * size() ? limit : -value();
  }
}
