package dev.taut.lang.trace;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a value may have been meant to be. */
final class Slips {
  /** How often a slip moves the decimal point by 1, 2, ... places, either way. */
  private static final double[] BY_PLACES = {0.13, 0.04, 0.13, 0.005, 0.002, 0.01};

  private static final double SIGN = 0.13;

  /** How often a value is wrong in a way that keeps none of its digits. */
  private static final double ANY = 0.01;

  /** Below these odds, a guess fits its neighbours no better than the value as written. */
  static final double PLAUSIBLE = 0.2;

  private Slips() {}

  /** Each value that a slip could have turned into this one, with the odds that it did. */
  static Map<Double, Double> behind(double value, Expectation expected) {
    Map<Double, Double> odds = new LinkedHashMap<>();
    if (value != 0) {
      for (int places = 1; places <= BY_PLACES.length; places++) {
        odds.put(shifted(value, places), BY_PLACES[places - 1]);
        odds.put(shifted(value, -places), BY_PLACES[places - 1]);
      }
      odds.put(-value, SIGN);
    }
    double asWritten = expected.density(value);
    odds.replaceAll((meant, chance) -> chance * expected.density(meant) / asWritten);
    expected
        .beside()
        .map(Expectation::median)
        .filter(usual -> usual != value)
        .ifPresent(usual -> odds.merge(usual, ofAny(value, usual, expected), Double::sum));
    return odds;
  }

  /** The odds that the value is simply wrong, and that one like the other was meant. */
  static double ofAny(double value, double meant, Expectation expected) {
    double ratio = Math.min(1, expected.density(meant)) / expected.density(value);
    double decades = value * meant > 0 ? Math.abs(Math.log10(meant / value)) : 1;
    return ANY * 0.3 * ratio / (1 + decades * decades);
  }

  /** The same digits, with the decimal point moved to the right. */
  static double shifted(double value, int places) {
    return new BigDecimal(value).round(new MathContext(15)).movePointRight(places).doubleValue();
  }
}
