package dev.taut.lang.forms;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Random expressions in x and y, as text and as plain Java. */
final class RandomTerms {
  /** The value at a point (x, y), which is NaN where a curve has ended. */
  record Term(String text, DoubleBinaryOperator value) {
    double at(double x, double y) {
      return value.applyAsDouble(x, y);
    }
  }

  private final Random random;
  private final boolean hasY;

  RandomTerms(Random random, boolean hasY) {
    this.random = random;
    this.hasY = hasY;
  }

  int between(int least, int most) {
    return least + random.nextInt(most - least + 1);
  }

  Term linear() {
    int a = between(1, 3) * (random.nextBoolean() ? 1 : -1);
    int b = hasY ? between(-2, 2) : 0;
    int c = between(-4, 4);
    return random.nextInt(4) == 0
        ? new Term("x", (x, y) -> x)
        : new Term(a + " * x + " + b + " * y + " + c, (x, y) -> a * x + b * y + c);
  }

  /** One or two terms with signs, each nested at most so deep. */
  Term sum(int depth) {
    Term first = term(depth);
    Term second = random.nextBoolean() ? term(depth) : linear();
    int a = random.nextBoolean() ? 1 : -1;
    int b = between(-2, 2);
    return new Term(
        a + " * " + first.text + " + " + b + " * (" + second.text + ")",
        (x, y) -> a * first.at(x, y) + b * second.at(x, y));
  }

  private Term term(int depth) {
    Term inner = argument(depth);
    return switch (random.nextInt(8)) {
      case 0, 1 -> new Term("abs(" + inner.text + ")", (x, y) -> Math.abs(inner.at(x, y)));
      case 2, 3 -> extreme(inner, argument(depth));
      case 4 -> iterated(inner);
      case 5, 6 -> slopes(inner);
      default -> points(inner);
    };
  }

  private Term argument(int depth) {
    return depth > 0 && random.nextInt(3) == 0 ? sum(depth - 1) : linear();
  }

  private Term extreme(Term one, Term other) {
    int sign = random.nextBoolean() ? 1 : -1;
    double third = random.nextBoolean() ? between(-4, 4) : -sign * Double.POSITIVE_INFINITY;
    return new Term(
        (sign > 0 ? "max(" : "min(") + one.text + ", " + other.text + ", " + third + ")",
        (x, y) ->
            sign * Math.max(Math.max(sign * one.at(x, y), sign * other.at(x, y)), sign * third));
  }

  private Term iterated(Term inner) {
    int sign = random.nextBoolean() ? 1 : -1;
    String index = "k" + random.nextInt(Integer.MAX_VALUE);
    return new Term(
        "(%s{%2$s in -1..1} (%2$s * (%3$s) - %2$s))"
            .formatted(sign > 0 ? "max" : "min", index, inner.text),
        (x, y) -> sign * Math.abs(inner.at(x, y) - 1));
  }

  /** Breakpoints may coincide. */
  private Term slopes(Term inner) {
    int[] breaks = random.ints(between(1, 3), -5, 6).sorted().toArray();
    int[] slopes = random.ints(breaks.length + 1, -3, 4).toArray();
    int zero = between(-2, 2);
    DoubleUnaryOperator area =
        t ->
            slopes[0] * t
                + IntStream.range(0, breaks.length)
                    .mapToDouble(k -> (slopes[k + 1] - slopes[k]) * Math.max(0, t - breaks[k]))
                    .sum();
    return new Term(
        "<<" + listed(breaks) + "; " + listed(slopes) + ">> (" + inner.text + ", " + zero + ")",
        (x, y) -> area.applyAsDouble(inner.at(x, y)) - area.applyAsDouble(zero));
  }

  private Term points(Term inner) {
    int[] xs =
        random.ints(-3, 4).distinct().limit(between(2, 5)).map(k -> 4 * k).sorted().toArray();
    int[] ys = random.ints(xs.length, -8, 9).toArray();
    String points =
        IntStream.range(0, xs.length)
            .mapToObj(k -> "(" + xs[k] + ", " + ys[k] + ")")
            .collect(Collectors.joining(", "));
    DoubleUnaryOperator curve =
        t ->
            IntStream.range(1, xs.length)
                .filter(k -> xs[k - 1] - 1e-6 <= t && t <= xs[k] + 1e-6)
                .mapToDouble(
                    k -> ys[k - 1] + (t - xs[k - 1]) * (ys[k] - ys[k - 1]) / (xs[k] - xs[k - 1]))
                .findFirst()
                .orElse(Double.NaN);
    return new Term(
        "piecewise(" + points + ") (" + inner.text + ")",
        (x, y) -> curve.applyAsDouble(inner.at(x, y)));
  }

  private static String listed(int[] numbers) {
    return Arrays.stream(numbers).mapToObj(Integer::toString).collect(Collectors.joining(", "));
  }
}
