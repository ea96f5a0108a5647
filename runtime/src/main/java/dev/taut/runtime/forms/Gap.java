package dev.taut.runtime.forms;

import dev.taut.runtime.problem.Names;
import java.util.List;
import java.util.Optional;

/** A semi-continuous column: it is zero, or at least as far from zero as a threshold. */
public final class Gap extends Construct {
  private final int column;
  private final double threshold;

  private Gap(int column, double threshold) {
    super(NO_COLUMN);
    this.column = column;
    this.threshold = threshold;
  }

  /**
   * The gap between zero and a range, if there is one. The column needs the bounds of {@link
   * #hull}.
   */
  public static Optional<Gap> between(int column, double lower, double upper) {
    return lower <= upper && (lower > 0 || upper < 0)
        ? Optional.of(new Gap(column, lower > 0 ? lower : upper))
        : Optional.empty();
  }

  /** The narrowest bounds that hold zero and the range. */
  public static double[] hull(double lower, double upper) {
    return lower > upper ? new double[2] : new double[] {Math.min(lower, 0), Math.max(upper, 0)};
  }

  @Override
  public List<LinearForm> arguments() {
    return List.of(LinearForm.of(column));
  }

  @Override
  public Construct over(int[] newColumns) {
    return new Gap(newColumns[column], threshold);
  }

  @Override
  public boolean restricts() {
    return true;
  }

  @Override
  public String describe(Names names) {
    return names.name(column)
        + " = 0 or "
        + (threshold > 0 ? ">= " : "<= ")
        + LinearForm.show(threshold);
  }

  @Override
  String word() {
    return "semi";
  }

  @Override
  void push(Pushes pushes) {
    pushes.add(LinearForm.of(column), true, true);
  }

  @Override
  Choice state(Helpers helpers, Pushes pushes) {
    LinearForm on = LinearForm.of(helpers.binary("on"));
    LinearForm size = LinearForm.of(column).times(Math.signum(threshold));
    helpers.atMostZero("least", on.times(Math.abs(threshold)).plus(-1, size));
    return helpers.whenever("off", on.times(-1).plus(1), size).and(Choice.BIG_M);
  }
}
