package dev.taut.runtime.basis;

import dev.taut.runtime.Internal;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.simplex.VariableState;

/**
 * How far one cost or one side of an LP can move, all else unchanged, before the answer does. Each
 * range is computed when it is asked for, by any thread. At a degenerate optimum the answer may
 * hold beyond the range.
 */
public final class Ranging {
  private final OptimalBasis basis;
  private final BreakPoints breaks;

  /** Both ends belong to it. An open end is infinite. */
  public record Interval(double from, double to) {}

  @Internal
  public Ranging(OptimalBasis basis) {
    this.basis = basis;
    this.breaks = new BreakPoints(basis);
  }

  /** The costs of a column for which the solution stays optimal. */
  public Interval cost(int column) {
    BreakPoints.Span span = breaks.ofCost(column);
    return new Interval(span.down().at(), span.up().at());
  }

  /**
   * The values of a row's side for which all duals stay valid. Of two sides, it is the one that
   * binds, or else the nearer.
   */
  public Interval side(int row) {
    Problem problem = basis.problem();
    int variable = problem.columns() + row;
    double lower = problem.rowLower(row);
    double upper = problem.rowUpper(row);
    double activity = basis.value(variable);
    boolean isLower = activity - lower < upper - activity;
    if (basis.states().get(variable) != VariableState.BASIC) {
      BreakPoints.Span span = breaks.ofValue(variable);
      return new Interval(
          isLower || lower == upper ? span.down().at() : Math.max(span.down().at(), lower),
          isLower ? Math.min(span.up().at(), upper) : span.up().at());
    }
    if (lower == upper) {
      return new Interval(lower, upper);
    }
    return isLower
        ? new Interval(Double.NEGATIVE_INFINITY, Math.max(activity, lower))
        : new Interval(Math.min(activity, upper), Double.POSITIVE_INFINITY);
  }
}
