package dev.taut.runtime.branch.node;

import dev.taut.runtime.bounds.Activity;
import dev.taut.runtime.bounds.Bounds;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;

/**
 * The tests of the thesis's section 5.1: what one side of a row implies for the bounds of its
 * columns.
 */
final class RowBounds {
  /** A continuous column must lose this share of its range, or passes would creep on for ever. */
  private static final double WORTHWHILE = 0.1;

  /** An integer column must lose this share, which is any step unless its range is wide. */
  private static final double WORTHWHILE_FOR_INTEGERS = 0.001;

  private RowBounds() {}

  /** Applies {@code sign * row <= side}, and returns false if it cannot hold. */
  static boolean apply(Domain domain, SparseMatrix matrix, int row, int sign, double side) {
    Activity least = Activity.least(matrix, row, sign, domain);
    double limit = side + Tolerances.SIMPLEX_ZERO * (Math.abs(side) + least.magnitude());
    if (isBroken(limit - least.value(), side)) {
      return false;
    }
    limit = Math.max(limit, least.value());
    double slack = limit - least.value();
    for (int k = matrix.start(row); least.isInformative() && k < matrix.end(row); k++) {
      int column = matrix.index(k);
      double coefficient = sign * matrix.value(k);
      double term = domain.least(column, coefficient);
      if (term == Double.NEGATIVE_INFINITY) {
        return limitTerm(domain, column, coefficient, limit - least.without(term));
      }
      if (Math.abs(coefficient) * (domain.upper(column) - domain.lower(column)) > slack) {
        limitTerm(domain, column, coefficient, slack + term);
      }
    }
    return true;
  }

  static boolean isBroken(double slack, double side) {
    return slack < -Tolerances.FEASIBILITY * (1 + Math.abs(side));
  }

  /** Applies {@code coefficient * column <= most}, and returns false if it cannot hold. */
  static boolean limitTerm(Domain domain, int column, double coefficient, double most) {
    double leeway = domain.isInteger(column) ? Tolerances.SIMPLEX_FEASIBILITY : 0;
    double bound = (most + leeway) / coefficient;
    return coefficient > 0
        ? tighten(domain, column, Double.NEGATIVE_INFINITY, bound)
        : tighten(domain, column, bound, Double.POSITIVE_INFINITY);
  }

  /** Restricts a column on each side where that gains enough. */
  static boolean tighten(Domain domain, int column, double from, double to) {
    double lower = domain.lower(column);
    double upper = domain.upper(column);
    double range = upper - lower;
    boolean raises =
        from > lower && ((from >= 0 && lower < 0) || gains(domain, column, from, lower, range));
    boolean lowers =
        to < upper && ((to <= 0 && upper > 0) || gains(domain, column, to, upper, range));
    return !(raises || lowers)
        || domain.restrict(column, raises ? from : lower, lowers ? to : upper);
  }

  private static boolean gains(Domain domain, int column, double bound, double old, double range) {
    if (Math.abs(bound) > Bounds.LARGEST_BOUND) {
      return false;
    }
    double gain = Math.abs(bound - old);
    double scale = Double.isFinite(range) ? range : 1 + Math.abs(bound);
    return domain.isInteger(column)
        ? gain > 0 && Math.ceil(gain) >= WORTHWHILE_FOR_INTEGERS * scale
        : gain >= WORTHWHILE * scale && gain > 1000 * Tolerances.FEASIBILITY;
  }
}
