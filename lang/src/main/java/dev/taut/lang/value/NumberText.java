package dev.taut.lang.value;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as MathProg reads them and as C's {@code printf} writes them, in any locale. */
public final class NumberText {
  private static final int DISPLAY_DIGITS = 15;

  private NumberText() {}

  /** The value of a decimal literal with an optional sign, or NaN if the text is not one. */
  public static double parse(CharSequence text) {
    int at = skipSign(text, 0);
    int digitsEnd = skipDigits(text, at);
    int digits = digitsEnd - at;
    if (digitsEnd == text.length() && digits > 0 && digits < DISPLAY_DIGITS) {
      return Long.parseLong(text, 0, digitsEnd, 10);
    }
    at = digitsEnd;
    if (at < text.length() && text.charAt(at) == '.') {
      at = skipDigits(text, at + 1);
      digits += at - digitsEnd - 1;
    }
    if (at < text.length() && (text.charAt(at) == 'e' || text.charAt(at) == 'E')) {
      int exponent = skipSign(text, at + 1);
      at = skipDigits(text, exponent);
      digits = at == exponent ? 0 : digits;
    }
    return digits > 0 && at == text.length() ? Double.parseDouble(text.toString()) : Double.NaN;
  }

  /** The form {@code %.15g}. */
  public static String format(double number) {
    if (number == Math.rint(number) && Math.abs(number) < 1e15) {
      return Long.toString((long) number);
    }
    return (number < 0 ? "-" : "") + general(Math.abs(number), DISPLAY_DIGITS, false);
  }

  /** The form {@code %f}, of a number that is not negative. */
  static String fixed(double size, int decimals) {
    return exact(size).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }

  /** The form {@code %e}, of a number that is not negative. */
  static String scientific(double size, int decimals) {
    BigDecimal rounded = rounded(size, decimals + 1);
    int exponent = exponent(rounded);
    return rounded
            .movePointLeft(exponent)
            .setScale(decimals, RoundingMode.UNNECESSARY)
            .toPlainString()
        + suffix(exponent);
  }

  /** The form {@code %g}, of a number that is not negative. */
  static String general(double size, int digits, boolean keepsZeros) {
    BigDecimal rounded = rounded(size, digits);
    int exponent = exponent(rounded);
    boolean isPlain = exponent >= -4 && exponent < digits;
    if (keepsZeros) {
      return isPlain ? fixed(size, digits - 1 - exponent) : scientific(size, digits - 1);
    }
    return isPlain
        ? rounded.stripTrailingZeros().toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + suffix(exponent);
  }

  /** Infinity prints as the largest number, as it does in glpsol. */
  private static BigDecimal exact(double size) {
    return new BigDecimal(Math.min(size, Double.MAX_VALUE));
  }

  private static BigDecimal rounded(double size, int digits) {
    return exact(size).round(new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  private static int exponent(BigDecimal number) {
    return number.precision() - number.scale() - 1;
  }

  private static String suffix(int exponent) {
    return (exponent < 0 ? "e-" : "e+") + (Math.abs(exponent) < 10 ? "0" : "") + Math.abs(exponent);
  }

  private static int skipSign(CharSequence text, int at) {
    return at < text.length() && (text.charAt(at) == '+' || text.charAt(at) == '-') ? at + 1 : at;
  }

  private static int skipDigits(CharSequence text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }
}
