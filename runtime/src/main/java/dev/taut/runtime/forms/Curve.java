package dev.taut.runtime.forms;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.problem.Tolerances;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A continuous piecewise-linear function: its corners in rising order, and its slopes beyond them.
 * A slope of NaN means that the function ends at that corner.
 */
public record Curve(double[] xs, double[] ys, double leftSlope, double rightSlope) {
  public static final Curve ABS = new Curve(new double[] {0}, new double[] {0}, -1, 1);

  /** The points' first numbers must rise. */
  public static Curve through(double[] xs, double[] ys) {
    return new Curve(xs, ys, Double.NaN, Double.NaN);
  }

  /** The breakpoints must not fall. Pieces without width, or beyond an infinity, are left out. */
  public static Curve ofSlopes(double[] breakpoints, double[] slopes, double zero) {
    double[] xs =
        Arrays.stream(breakpoints).filter(Double::isFinite).map(x -> x + 0.0).distinct().toArray();
    xs = xs.length == 0 ? new double[] {zero} : xs;
    double[] ys = new double[xs.length];
    int piece = 0;
    double left = 0;
    for (int k = 0; k <= xs.length; k++) {
      double from = k == 0 ? Double.NEGATIVE_INFINITY : xs[k - 1];
      while (piece < breakpoints.length && breakpoints[piece] <= from) {
        piece++;
      }
      if (k == 0) {
        left = slopes[piece];
      } else if (k < xs.length) {
        ys[k] = ys[k - 1] + slopes[piece] * (xs[k] - from);
      }
    }
    Curve unshifted = new Curve(xs, ys, left, slopes[piece]);
    double shift = unshifted.at(zero);
    return new Curve(
        xs, Arrays.stream(ys).map(y -> Inexact.sum(y, -shift)).toArray(), left, slopes[piece]);
  }

  public int last() {
    return xs.length - 1;
  }

  public double from() {
    return Double.isNaN(leftSlope) ? xs[0] : Double.NEGATIVE_INFINITY;
  }

  public double to() {
    return Double.isNaN(rightSlope) ? xs[last()] : Double.POSITIVE_INFINITY;
  }

  /** Past an end, the value at that end. */
  public double at(double x) {
    int found = Arrays.binarySearch(xs, x);
    if (found >= 0) {
      return ys[found];
    }
    int after = -found - 1;
    int corner = Math.max(after - 1, 0);
    double slope = slope(after);
    return Double.isNaN(slope) || slope == 0 ? ys[corner] : ys[corner] + slope * (x - xs[corner]);
  }

  /** The slope just before a corner, or after the last. */
  double slope(int corner) {
    if (corner == 0 || corner > last()) {
      return corner == 0 ? leftSlope : rightSlope;
    }
    return (ys[corner] - ys[corner - 1]) / (xs[corner] - xs[corner - 1]);
  }

  DoubleStream slopes() {
    return IntStream.rangeClosed(0, xs.length)
        .mapToDouble(this::slope)
        .filter(slope -> !Double.isNaN(slope));
  }

  /** Whether {@code sign} times the function bends downwards at a corner, by more than rounding. */
  boolean bendsDown(int corner, int sign) {
    double before = slope(corner);
    double after = slope(corner + 1);
    return sign * (before - after)
        > Tolerances.ROUNDING * Math.max(Math.abs(before), Math.abs(after));
  }

  /** The part within a range. An end that only rounding parts from a corner moves onto it. */
  public Curve within(double lower, double upper) {
    double start = snapped(Inexact.clamp(lower, from(), to()));
    double end = Math.max(start, snapped(Inexact.clamp(upper, from(), to())));
    double[] corners =
        DoubleStream.concat(
                DoubleStream.of(start, end), Arrays.stream(xs).filter(x -> start < x && x < end))
            .filter(Double::isFinite)
            .map(x -> x + 0.0)
            .sorted()
            .distinct()
            .toArray();
    return new Curve(
        corners,
        Arrays.stream(corners).map(this::at).toArray(),
        Double.isFinite(start) ? Double.NaN : leftSlope,
        Double.isFinite(end) ? Double.NaN : rightSlope);
  }

  /** The whole pieces that a part lies on. */
  Curve around(Curve part) {
    return within(
        Arrays.stream(xs).filter(x -> x <= part.from()).max().orElse(from()),
        Arrays.stream(xs).filter(x -> x >= part.to()).min().orElse(to()));
  }

  /** A run of whole pieces, which goes straight on wherever it stops short of this curve's end. */
  Curve prolonged(Curve part) {
    double[] slopes = part.slopes().toArray();
    if (slopes.length == 0) {
      return part;
    }
    return new Curve(
        part.xs,
        part.ys,
        part.from() > from() ? slopes[0] : leftSlope,
        part.to() < to() ? slopes[slopes.length - 1] : rightSlope);
  }

  /** The values at the corners and the ends, among which are the extremes. */
  DoubleStream extremes() {
    return DoubleStream.concat(Arrays.stream(ys), DoubleStream.of(at(from()), at(to())));
  }

  private double snapped(double end) {
    return Arrays.stream(xs)
        .filter(x -> Math.abs(x - end) <= Tolerances.ROUNDING * Math.max(1, Math.abs(x)))
        .findFirst()
        .orElse(end);
  }
}
