package dev.taut.runtime.format;

import dev.taut.runtime.Internal;
import java.util.Locale;

/** Numbers as problem files have them. */
@Internal
public final class FileNumbers {
  /** A bound of this size or more stands for no bound. */
  static final double INFINITE = 1e30;

  private FileNumbers() {}

  /** The value, or NaN for anything but a decimal or an infinity. Fortran's D counts as E. */
  public static double parse(String text) {
    for (int k = 0; k < text.length(); k++) {
      char character = text.charAt(k);
      if ((character < '0' || character > '9') && "+-.eEdD".indexOf(character) < 0) {
        return parseInfinity(text);
      }
    }
    try {
      return Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }

  public static double asBound(double value) {
    return Math.abs(value) >= INFINITE ? value * Double.POSITIVE_INFINITY : value;
  }

  /** Says that the text is no number, and why if the cause is a common one. */
  public static String complaint(String text) {
    String hint = "";
    if (text.indexOf('\u2212') >= 0 || text.indexOf('\u2013') >= 0) {
      hint = "; write its typographic minus sign as -";
    } else if (!Double.isNaN(parse(text.replace(',', '.')))) {
      hint = "; write a decimal point, not a comma";
    }
    return "expected a number, not " + quoted(text) + hint;
  }

  /** Text from a file, short enough for a message. */
  public static String quoted(String text) {
    return "`" + (text.length() > 80 ? text.substring(0, 77) + "..." : text) + "`";
  }

  private static double parseInfinity(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      default -> Double.NaN;
    };
  }
}
