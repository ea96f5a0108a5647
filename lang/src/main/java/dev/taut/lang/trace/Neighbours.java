package dev.taut.lang.trace;

import dev.taut.lang.data.GivenParameter;
import dev.taut.lang.value.Symbols;
import dev.taut.lang.value.TupleSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The given values of one parameter, and which of them stand beside each other. */
final class Neighbours {
  private static final int MOST_IN_A_LINE = 24;
  private static final int MOST_IN_A_SAMPLE = 120;

  /**
   * Other values that differ from one in a single subscript, in the order of the data.
   *
   * @param before how many of them come before it
   * @param isSeries whether that subscript is a number, such as a year, so that order counts
   */
  record Line(double[] values, int before, boolean isSeries) {
    /** 1 for the two next to it. */
    int distance(int k) {
      return k < before ? before - k : k - before + 1;
    }

    /** The nearest few of a series, and all of any other line. */
    double[] near() {
      int count = isSeries ? Math.min(4, values.length) : values.length;
      int from = Math.max(0, Math.min(before - count / 2, values.length - count));
      return Arrays.copyOfRange(values, from, from + count);
    }
  }

  private final GivenParameter given;
  private final TupleSet subscripts;

  Neighbours(GivenParameter given) {
    this.given = given;
    this.subscripts = given.subscripts();
  }

  int size() {
    return subscripts.size();
  }

  int axes() {
    return subscripts.dimension();
  }

  /** Not a number for a symbol or an infinity. */
  double value(int position) {
    long symbol = given.value(position);
    double number = Symbols.isNumber(symbol) ? Symbols.number(symbol) : Double.NaN;
    return Double.isFinite(number) ? number : Double.NaN;
  }

  /** The lines through a value that have any other. */
  List<Line> lines(int position) {
    List<Line> lines = new ArrayList<>();
    long[] tuple = subscripts.tuple(position);
    for (int axis = 0; axis < axes(); axis++) {
      int skipped = axis;
      TupleSet.Slices slices = along(axis);
      int group =
          slices
              .keys()
              .find(
                  IntStream.range(0, axes())
                      .filter(k -> k != skipped)
                      .mapToLong(k -> tuple[k])
                      .toArray());
      int start = slices.starts()[group];
      int end = slices.starts()[group + 1];
      int at = Arrays.binarySearch(slices.positions(), start, end, position);
      int from = Math.max(start, Math.min(at - MOST_IN_A_LINE / 2, end - MOST_IN_A_LINE - 1));
      double[] first = numbers(Arrays.stream(slices.positions(), from, at));
      double[] rest =
          numbers(
              Arrays.stream(slices.positions(), at + 1, Math.min(end, from + MOST_IN_A_LINE + 1)));
      double[] values = Arrays.copyOf(first, first.length + rest.length);
      System.arraycopy(rest, 0, values, first.length, rest.length);
      if (values.length > 0) {
        lines.add(new Line(values, first.length, Symbols.isNumber(tuple[axis])));
      }
    }
    return lines;
  }

  /** Values from all over the parameter, without this one. */
  Line sample(int position) {
    int stride = 1 + size() / MOST_IN_A_SAMPLE;
    IntStream spread = IntStream.iterate(0, other -> other < size(), other -> other + stride);
    return new Line(numbers(spread.filter(other -> other != position)), 0, false);
  }

  /** The positions, grouped into the lines along one subscript. */
  TupleSet.Slices along(int axis) {
    return subscripts.slices(((1 << axes()) - 1) & ~(1 << axis));
  }

  private double[] numbers(IntStream positions) {
    return positions.mapToDouble(this::value).filter(Double::isFinite).toArray();
  }
}
