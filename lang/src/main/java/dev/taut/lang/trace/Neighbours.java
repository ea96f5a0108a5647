package dev.taut.lang.trace;

import dev.taut.lang.data.GivenParameter;
import dev.taut.lang.value.Symbols;
import dev.taut.lang.value.TupleSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The given values of one parameter, and which of them stand beside each other. */
final class Neighbours {
  private static final int MOST_IN_A_LINE = 24;
  private static final int MOST_IN_A_SAMPLE = 120;
  private static final int CORNERS_ALONG = 8;

  /**
   * Other values that differ from one in a single subscript, in the order of the data.
   *
   * @param before how many of them come before it
   * @param isSeries whether that subscript is a number, such as a year, so that order counts
   */
  record Line(double[] values, int before, boolean isSeries) {
    static final Line EMPTY = new Line(new double[0], 0, false);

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
    for (int axis = 0; axis < axes(); axis++) {
      int[] others = around(position, axis, MOST_IN_A_LINE);
      int before = (int) Arrays.stream(others).filter(other -> other < position).count();
      if (others.length > 0) {
        lines.add(
            new Line(
                numbers(Arrays.stream(others)),
                before,
                Symbols.isNumber(subscripts.tuple(position)[axis])));
      }
    }
    return lines;
  }

  /**
   * What the value would be if its row were a multiple of another row: the fourth corner of each
   * rectangle of values. A row that is small throughout then makes a small value no surprise.
   */
  private Line corners(int position) {
    DoubleStream.Builder guesses = DoubleStream.builder();
    for (int axis = 0; axis < axes(); axis++) {
      for (int other = axis + 1; other < axes(); other++) {
        int[] column = around(position, other, CORNERS_ALONG);
        for (int beside : around(position, axis, CORNERS_ALONG)) {
          long[] tuple = subscripts.tuple(beside);
          for (int above : column) {
            tuple[other] = subscripts.tuple(above)[other];
            int opposite = subscripts.find(tuple);
            guesses.add(opposite < 0 ? 0 : value(beside) * value(above) / value(opposite));
          }
        }
      }
    }
    return new Line(
        guesses.build().filter(guess -> guess != 0 && Double.isFinite(guess)).toArray(), 0, false);
  }

  /** The nearest numbers that differ from one in this subscript alone, in the order of the data. */
  private int[] around(int position, int axis, int most) {
    long[] tuple = subscripts.tuple(position);
    TupleSet.Slices slices = along(axis);
    int group =
        slices
            .keys()
            .find(
                IntStream.range(0, axes())
                    .filter(k -> k != axis)
                    .mapToLong(k -> tuple[k])
                    .toArray());
    int start = slices.starts()[group];
    int end = slices.starts()[group + 1];
    int at = Arrays.binarySearch(slices.positions(), start, end, position);
    int from = Math.max(start, Math.min(at - most / 2, end - most - 1));
    return Arrays.stream(slices.positions(), from, Math.min(end, from + most + 1))
        .filter(other -> other != position && !Double.isNaN(value(other)))
        .toArray();
  }

  Expectation expectation(int position) {
    return new Expectation(lines(position), corners(position), sample(position));
  }

  /** Values from all over the parameter, without this one. */
  private Line sample(int position) {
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
