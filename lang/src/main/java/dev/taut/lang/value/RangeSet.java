package dev.taut.lang.value;

/** The numbers {@code from .. to by step}, which take no memory. */
public final class RangeSet extends TupleSet {
  private final double from;
  private final double step;
  private final int size;

  public RangeSet(double from, double step, int size) {
    super(1);
    this.from = from;
    this.step = step;
    this.size = size;
  }

  /** How many numbers a range has. It may be more than a set can hold. */
  public static double count(double from, double to, double step) {
    return Math.max(Math.floor((to - from) / step) + 1, 0);
  }

  /** The position that a symbol would have in an endless range, or a negative number. */
  public static double position(double from, double step, long symbol) {
    double position = Math.rint((Symbols.number(symbol) - from) / step);
    return Symbols.ofNumber(from + position * step) == symbol && Symbols.isNumber(symbol)
        ? position
        : -1;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public long get(int position, int component) {
    return Symbols.ofNumber(from + position * step);
  }

  @Override
  public int find(long[] tuple) {
    return find(tuple[0]);
  }

  @Override
  public int find(long symbol) {
    double position = position(from, step, symbol);
    return position >= 0 && position < size ? (int) position : -1;
  }
}
