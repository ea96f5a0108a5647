package dev.taut.runtime.analysis.proof;

import dev.taut.runtime.problem.Problem;
import org.jspecify.annotations.Nullable;

/**
 * An inequality that every feasible point meets: {@code sign * subject <= sign * value}. It is
 * given by the problem, or concluded by an {@link Inference}.
 */
public final class Fact {
  public static final int UPPER = 1;
  public static final int LOWER = -1;

  /** What a fact bounds. {@code NOTHING} makes it a contradiction. */
  public enum Subject {
    COLUMN,
    ROW,
    OBJECTIVE,
    NOTHING
  }

  private final Subject subject;
  private final int index;
  private final byte sign;
  private final double value;
  private final boolean rounded;
  private final @Nullable Inference inference;
  private final @Nullable Fact earlierConclusion;

  Fact(
      Subject subject,
      int index,
      int sign,
      double value,
      boolean rounded,
      @Nullable Inference inference,
      @Nullable Fact earlierConclusion) {
    this.subject = subject;
    this.index = index;
    this.sign = (byte) (sign < 0 ? LOWER : UPPER);
    this.value = value + 0.0;
    this.rounded = rounded;
    this.inference = inference;
    this.earlierConclusion = earlierConclusion;
  }

  /** A bound or side as the problem states it. */
  public static Fact given(Subject subject, int index, int sign, double value) {
    return new Fact(subject, index, sign, value, false, null, null);
  }

  public static Fact side(Problem problem, int row, int sign) {
    return given(Subject.ROW, row, sign, sign > 0 ? problem.rowUpper(row) : problem.rowLower(row));
  }

  public static Fact bound(Problem problem, int column, int sign) {
    double value = sign > 0 ? problem.columnUpper(column) : problem.columnLower(column);
    return given(Subject.COLUMN, column, sign, value);
  }

  /** A number for one side of a column or row. */
  public static int slot(int index, int sign) {
    return 2 * index + (sign > 0 ? 1 : 0);
  }

  boolean isStatedBy(Problem problem) {
    return value
        == (subject == Subject.ROW ? side(problem, index, sign) : bound(problem, index, sign))
            .value;
  }

  public Subject subject() {
    return subject;
  }

  public int index() {
    return index;
  }

  /** {@link #UPPER} or {@link #LOWER}. */
  public int sign() {
    return sign;
  }

  public double value() {
    return value;
  }

  /** Whether the value was rounded, because the subject takes only whole values. */
  public boolean isRounded() {
    return rounded;
  }

  /** Where the fact comes from, or null if it is given. */
  public @Nullable Inference inference() {
    return inference;
  }

  /** The fact that the same step concluded before this one. */
  public @Nullable Fact earlierConclusion() {
    return earlierConclusion;
  }
}
