package dev.taut.runtime.io;

import dev.taut.runtime.Internal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers as C's {@code printf} writes them, in any locale. */
@Internal
public final class PrintedNumbers {
  /** So many digits survive the way from a decimal to a double and back. */
  public static final int FULL = 15;

  private PrintedNumbers() {}

  /** The form {@code %g}. A negative zero loses its sign. */
  public static String general(double number, int digits) {
    if (number == Math.rint(number) && Math.abs(number) < Decimals.power(Math.min(digits, FULL))) {
      return Long.toString((long) number);
    }
    return (number < 0 ? "-" : "") + general(Math.abs(number), digits, false);
  }

  /** The form {@code %f}, of a number that is not negative. */
  public static String fixed(double size, int decimals) {
    return exact(size).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }

  /** The form {@code %e}, of a number that is not negative. */
  public static String scientific(double size, int decimals) {
    BigDecimal rounded = rounded(size, decimals + 1);
    int exponent = exponent(rounded);
    return rounded
            .movePointLeft(exponent)
            .setScale(decimals, RoundingMode.UNNECESSARY)
            .toPlainString()
        + suffix(exponent);
  }

  /** The form {@code %g}, of a number that is not negative. */
  public static String general(double size, int digits, boolean keepsZeros) {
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

  /** One exact product settles most numbers, without their fifty and more digits. */
  private static BigDecimal rounded(double size, int digits) {
    double scale = digits - 1 - Math.floor(Math.log10(size));
    if (digits <= FULL && scale >= 0 && scale <= Decimals.EXACT_POWERS) {
      double power = Decimals.power((int) scale);
      double product = size * power;
      double whole = Math.rint(product);
      double rest = product - whole + Math.fma(size, power, -product);
      if (Math.abs(rest) < 0.499
          && whole > Decimals.power(digits - 1)
          && whole < Decimals.power(digits)) {
        return BigDecimal.valueOf((long) whole, (int) scale);
      }
    }
    return exact(size).round(new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  private static int exponent(BigDecimal number) {
    return number.precision() - number.scale() - 1;
  }

  private static String suffix(int exponent) {
    return (exponent < 0 ? "e-" : "e+") + (Math.abs(exponent) < 10 ? "0" : "") + Math.abs(exponent);
  }
}
