package dev.taut.runtime.presolve.work;

/** One end of a range. Rules take a side, so that each is written once for both directions. */
public enum Side {
  LOWER(-1, 0),
  UPPER(1, 1);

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

  /** Whether a price presses on this side. In a minimisation, a positive one holds a lower side. */
  public boolean bears(double price) {
    return sign * price < 0;
  }
}
