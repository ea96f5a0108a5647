package dev.taut.lang.forms;

import dev.taut.lang.forms.RandomTerms.Term;
import java.util.Random;
import java.util.SplittableRandom;

/** A random model with every kind of construct, small enough to enumerate. */
final class RandomForms {
  private static final double SLACK = 1e-5;

  /** No term bends and no constraint changes its mind this far out. */
  private static final int FAR = 4000;

  /** Where x and y may lie. */
  enum Shape {
    /** Whole numbers within declared bounds, some of them negative. */
    BOX,
    /** Whole numbers within rows that imply no bound one by one, so that no M can be derived. */
    DIAMOND,
    /** Any whole x. */
    LINE,
    /** Real numbers within bounds, where x is 0 or in a range. */
    CONTINUOUS
  }

  private final Shape shape;
  private final int radius;
  private final int gap;
  private final Term cost;
  private final Term limit;
  private final Term then;
  private final Term otherwise;
  private final int price;
  private final int side;
  private final int when;
  private final boolean hasElse;
  private final boolean isEquation;

  RandomForms(Shape shape, long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    RandomTerms terms = new RandomTerms(random, shape != Shape.LINE);
    this.shape = shape;
    radius = terms.between(3, 6);
    gap = terms.between(-3, 3);
    cost = terms.sum(1);
    limit = terms.sum(1);
    then = random.nextInt(3) == 0 ? terms.sum(0) : terms.linear();
    otherwise = terms.linear();
    price = terms.between(-5, 5);
    side = terms.between(-2, 10);
    when = terms.between(0, 1);
    hasElse = random.nextBoolean();
    isEquation = random.nextInt(4) == 0;
  }

  String text() {
    String variables =
        switch (shape) {
          case BOX -> "var x integer >= -R, <= R; var y integer >= -R, <= 1;";
          case DIAMOND ->
              "var x integer; var y integer; s.t. p: -R <= x + y <= R; s.t. q: -R <= x - y <= R;";
          case LINE -> "var x integer; var y = 0;";
          case CONTINUOUS ->
              "var x in {0} union interval["
                  + (gap < 0 ? "-R, " + gap : gap + ", R")
                  + "]; var y >= -R, <= 1;";
        };
    return """
        %s
        var on binary;
        var total = %s + 0 * x;
        minimize cost: total + %d * on;
        s.t. limit: %s <= %d;
        s.t. mode: on = %d ==> %s %s 1%s;
        """
        .formatted(
            variables.replace("R", Integer.toString(radius)),
            cost.text(),
            price,
            limit.text(),
            side,
            when,
            then.text(),
            isEquation ? "=" : "<=",
            hasElse ? " else -1 <= " + otherwise.text() + " <= 6" : "");
  }

  /** Infinite at a point that is not feasible. */
  double costAt(double x, double y, int on) {
    double consequence = then.at(x, y);
    boolean follows =
        on == when
            ? consequence <= 1 + SLACK && (!isEquation || consequence >= 1 - SLACK)
            : !hasElse || Math.abs(otherwise.at(x, y) - 2.5) <= 3.5 + SLACK;
    double value = cost.at(x, y) + price * on;
    return follows
            && isInShape(x, y)
            && limit.at(x, y) <= side + SLACK
            && !Double.isNaN(value + consequence)
        ? value
        : Double.POSITIVE_INFINITY;
  }

  /** The least cost on the grid, which has quarters if the variables are continuous. */
  double least() {
    if (shape == Shape.LINE) {
      return leastWithin(FAR + 1, 1) < leastWithin(FAR, 1) - SLACK
          ? Double.NEGATIVE_INFINITY
          : leastWithin(FAR, 1);
    }
    return leastWithin(radius, shape == Shape.CONTINUOUS ? 0.25 : 1);
  }

  private double leastWithin(int reach, double step) {
    int height = shape == Shape.LINE ? 0 : reach;
    double least = Double.POSITIVE_INFINITY;
    for (double x = -reach; x <= reach; x += step) {
      for (double y = -height; y <= height; y += step) {
        least = Math.min(least, Math.min(costAt(x, y, 0), costAt(x, y, 1)));
      }
    }
    return least;
  }

  private boolean isInShape(double x, double y) {
    boolean isInBox = Math.abs(x) <= radius + SLACK && -radius - SLACK <= y && y <= 1 + SLACK;
    return switch (shape) {
      case BOX -> isInBox;
      case DIAMOND -> Math.abs(x) + Math.abs(y) <= radius;
      case LINE -> true;
      case CONTINUOUS ->
          isInBox && (Math.abs(x) <= SLACK || (gap < 0 ? x <= gap + SLACK : x >= gap - SLACK));
    };
  }
}
