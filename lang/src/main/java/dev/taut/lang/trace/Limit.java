package dev.taut.lang.trace;

import dev.taut.lang.data.Datum;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.typing.Declarations;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalDouble;

/** Finds how far one value must move to end an obstacle, and a round number just past that. */
final class Limit {
  private static final int NEWTON_STEPS = 12;
  private static final int MOST_DIGITS = 12;

  /** A repair may go past the limit by this share of the way there, to be rounder. */
  private static final double OVERSHOOT = 0.25;

  private Limit() {}

  static OptionalDouble past(Obstacle obstacle, Datum datum) {
    Tape tape = obstacle.tape();
    double limit = datum.value();
    for (int step = 0; step < NEWTON_STEPS; step++) {
      Obstacle.Size size = obstacle.sizeAt(tape.valuesWith(datum, limit)).orElse(null);
      double move =
          size == null ? Double.NaN : -size.amount() / size.derivatives()[tape.nodeOf(datum)];
      if (!Double.isFinite(move) || Math.abs(move) <= 1e-13 * Math.abs(limit)) {
        break;
      }
      // As a coefficient shrinks the obstacle shrinks ever faster, so a full step can pass zero.
      limit = limit * (limit + move) < 0 && step < NEWTON_STEPS / 2 ? limit / 10 : limit + move;
    }
    double way = limit - datum.value();
    if (way == 0) {
      return OptionalDouble.empty();
    }
    boolean isWhole = Declarations.has(datum.parameter(), Trait.INTEGER, Trait.BINARY);
    BigDecimal exact = new BigDecimal(limit).round(new MathContext(MOST_DIGITS));
    RoundingMode onwards = way > 0 ? RoundingMode.CEILING : RoundingMode.FLOOR;
    double tried = Double.NaN;
    for (int digits : new int[] {2, 3, 4, 6, MOST_DIGITS}) {
      BigDecimal round = exact.round(new MathContext(digits, onwards));
      double value = (isWhole ? round.setScale(0, onwards) : round).doubleValue();
      if (value != tried && (isWhole || Math.abs(value - limit) <= OVERSHOOT * Math.abs(way))) {
        tried = value;
        if (obstacle.isGoneAt(tape.valuesWith(datum, value))) {
          return OptionalDouble.of(value);
        }
      }
    }
    return OptionalDouble.empty();
  }
}
