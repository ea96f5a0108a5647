package dev.taut.runtime.forms;

import dev.taut.runtime.bounds.Activity;
import dev.taut.runtime.bounds.Bounds;
import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Tolerances;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bounds that the rows and the constructs imply. They never cross, even if no point is
 * feasible.
 */
final class ImpliedBounds extends Bounds {
  private static final int MOST_PASSES = 12;
  private static final double LEAST_GAIN = 1e-3;

  private final Problem problem;
  private final List<Construct> constructs;
  private @Nullable ImpliedBounds plain;
  private boolean hasChanged = true;

  /** Hears that a column lies in a range. */
  @FunctionalInterface
  interface Listener {
    void within(int column, double lower, double upper);
  }

  ImpliedBounds(Problem problem, List<Construct> constructs) {
    super(problem);
    this.problem = problem;
    this.constructs = constructs;
    for (int pass = 0; pass < MOST_PASSES && hasChanged; pass++) {
      hasChanged = false;
      constructs.forEach(construct -> construct.imply(this));
      for (int k = 0; k < problem.rows(); k++) {
        // A chain of stocks runs either way.
        int row = pass % 2 == 0 ? k : problem.rows() - 1 - k;
        restrict(
            LinearForm.ofRow(problem.byRow(), row), problem.rowLower(row), problem.rowUpper(row));
      }
    }
    constructs.forEach(construct -> construct.imply(this));
  }

  /** What the rows and the defined variables imply by themselves. */
  ImpliedBounds withoutTerms() {
    if (plain == null) {
      plain =
          new ImpliedBounds(
              problem, constructs.stream().filter(Definition.class::isInstance).toList());
    }
    return plain;
  }

  double least(LinearForm form) {
    return activity(form, 1).value() + form.constant();
  }

  double greatest(LinearForm form) {
    return -activity(form, -1).value() + form.constant();
  }

  void restrict(LinearForm form, double lower, double upper) {
    suppose(form, lower, upper, this::restrict);
  }

  /** Tells what would follow if the form lay in the range. */
  void suppose(LinearForm form, double lower, double upper, Listener listener) {
    for (int sign = -1; sign <= 1; sign += 2) {
      double side = sign * ((sign > 0 ? upper : lower) - form.constant());
      Activity least = activity(form, sign);
      for (int k = 0; k < form.size() && Double.isFinite(side) && least.isInformative(); k++) {
        int column = form.columns()[k];
        double coefficient = sign * form.coefficients()[k];
        double implied =
            Inexact.sum(side, -least.without(least(column, coefficient))) / coefficient;
        listener.within(
            column,
            coefficient < 0 ? implied : Double.NEGATIVE_INFINITY,
            coefficient > 0 ? implied : Double.POSITIVE_INFINITY);
      }
    }
  }

  void restrict(int column, double lower, double upper) {
    boolean isWhole = problem.isInteger(column);
    double from = isWhole ? Inexact.roundInwards(lower, Side.LOWER, Tolerances.INTEGRALITY) : lower;
    double to = isWhole ? Inexact.roundInwards(upper, Side.UPPER, Tolerances.INTEGRALITY) : upper;
    if (gains(-lower(column), -Math.min(from, upper(column)))) {
      set(column, Math.min(from, upper(column)), upper(column));
    }
    if (gains(upper(column), Math.max(to, lower(column)))) {
      set(column, lower(column), Math.max(to, lower(column)));
    }
  }

  private boolean gains(double old, double proposed) {
    boolean gains =
        Math.abs(proposed) < Inexact.LARGEST_WHOLE
            && old - proposed > LEAST_GAIN * Math.abs(proposed);
    hasChanged |= gains;
    return gains;
  }

  private Activity activity(LinearForm form, int sign) {
    Activity activity = new Activity();
    for (int k = 0; k < form.size(); k++) {
      activity.add(least(form.columns()[k], sign * form.coefficients()[k]));
    }
    return activity;
  }
}
