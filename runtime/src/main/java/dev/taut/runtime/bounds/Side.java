package dev.taut.runtime.bounds;

import java.util.List;

/** One end of a range. Rules take a side, so that each is written once for both directions. */
public enum Side {
  LOWER(-1, 0),
  UPPER(1, 1);

  /** Both sides, without the copy that {@code values()} makes. */
  public static final List<Side> BOTH = List.of(LOWER, UPPER);

  private final int sign;
  private final int offset;

  Side(int sign, int offset) {
    this.sign = sign;
    this.offset = offset;
  }

  /** The factor that turns a statement about this side into one about an upper side. */
  public int sign() {
    return sign;
  }

  public Side opposite() {
    return this == LOWER ? UPPER : LOWER;
  }

  /** The side that this one becomes when its range is multiplied by the factor. */
  public Side times(double factor) {
    return factor > 0 ? this : opposite();
  }

  /** The missing bound on this side. */
  public double infinity() {
    return sign * Double.POSITIVE_INFINITY;
  }

  /** Where this side of a line is kept in an array that holds both sides of each. */
  public int of(int line) {
    return 2 * line + offset;
  }

  /** The same as {@code times(factor).of(line)}, without a branch that is hard to foresee. */
  public int of(int line, double factor) {
    return 2 * line + (offset ^ (int) (Double.doubleToRawLongBits(factor) >>> 63));
  }

  /** The side in a result of {@link #of}. */
  public static Side at(int packed) {
    return (packed & 1) == 0 ? LOWER : UPPER;
  }

  /** The line in a result of {@link #of}. */
  public static int lineAt(int packed) {
    return packed >> 1;
  }

  /** Whether a price presses on this side. In a minimisation, a positive one holds a lower side. */
  public boolean bears(double price) {
    return sign * price < 0;
  }
}
