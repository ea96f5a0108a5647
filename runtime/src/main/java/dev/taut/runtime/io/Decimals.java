package dev.taut.runtime.io;

import dev.taut.runtime.Internal;
import java.nio.charset.StandardCharsets;

/**
 * Writes a double as a short decimal that reads back as the same double: {@code 3}, {@code 0.1},
 * {@code 1.5e-7}. Between 1e-27 and 1e17 it allocates nothing.
 */
@Internal
public final class Decimals {
  /** The room that {@link #write} needs. */
  public static final int MAX_LENGTH = 26;

  private static final int DIGITS = 17;
  static final int EXACT_POWERS = 22;
  private static final double[] POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private Decimals() {}

  /** A power of ten that a double holds exactly. */
  static double power(int exponent) {
    return POWERS[exponent];
  }

  public static String format(double value) {
    byte[] text = new byte[MAX_LENGTH];
    return new String(text, 0, write(value, text, 0), StandardCharsets.US_ASCII);
  }

  /** Writes the value as ASCII from the position on, and returns the position after it. */
  public static int write(double value, byte[] target, int position) {
    int at = position;
    if (value < 0) {
      target[at++] = '-';
    }
    double size = Math.abs(value);
    long whole = (long) size;
    if (size < 1e15 && (double) whole == size) {
      return writeDigits(whole, digitCount(whole), target, at);
    }
    if (size >= 1e-27 && size < 1e17) {
      return writeScaled(size, target, at);
    }
    String text = Double.toString(size).replace(".0E", "E").replace('E', 'e');
    for (int k = 0; k < text.length(); k++) {
      target[at++] = (byte) text.charAt(k);
    }
    return at;
  }

  /**
   * Scales to 17 or 18 digits in twice the precision, then keeps the fewest digits, from 15 on,
   * that stay nearer to this double than to its neighbours.
   */
  private static int writeScaled(double size, byte[] target, int at) {
    int scale = DIGITS - 1 - ((Math.getExponent(size) * 78913) >> 18); // 78913 / 2^18 = log10(2)
    double first = POWERS[Math.min(scale, EXACT_POWERS)];
    double second = POWERS[Math.max(scale - EXACT_POWERS, 0)];
    double partial = size * first;
    double high = partial * second;
    double low = Math.fma(partial, second, -high) + Math.fma(size, first, -partial) * second;
    long nearest = (long) high + Math.round(low);
    double excess = low - (double) Math.round(low);
    double reach = 0.499999 * (size - Math.nextDown(size)) * first * second;
    for (long step = nearest < 100_000_000_000_000_000L ? 100 : 1000; step > 1; step /= 10) {
      long rounded = (nearest + step / 2) / step * step;
      if (Math.abs((double) (rounded - nearest) - excess) < reach) {
        return writeDecimal(rounded, -scale, target, at);
      }
    }
    return writeDecimal(nearest, -scale, target, at);
  }

  private static int writeDecimal(long significand, int power, byte[] target, int position) {
    long digits = significand;
    int exponent = power;
    for (; digits % 10_000 == 0; digits /= 10_000) {
      exponent += 4;
    }
    for (; digits % 10 == 0; digits /= 10) {
      exponent++;
    }
    int count = digitCount(digits);
    int beforePoint = count + exponent;
    if (exponent < 0 && beforePoint > -4) {
      int shown = Math.max(count, 1 - exponent);
      return writeWithPoint(digits, shown, shown + exponent, target, position);
    }
    int at = writeWithPoint(digits, count, 1, target, position);
    target[at++] = 'e';
    return write(beforePoint - 1, target, at);
  }

  private static int writeWithPoint(long digits, int count, int lead, byte[] target, int at) {
    int end = writeDigits(digits, count, target, at);
    if (lead == count) {
      return end;
    }
    System.arraycopy(target, at + lead, target, at + lead + 1, count - lead);
    target[at + lead] = '.';
    return end + 1;
  }

  private static int writeDigits(long digits, int count, byte[] target, int at) {
    long rest = digits;
    for (int k = at + count - 1; k >= at; k--) {
      long next = rest / 10;
      target[k] = (byte) ('0' + rest - 10 * next);
      rest = next;
    }
    return at + count;
  }

  private static int digitCount(long digits) {
    int count = 1;
    for (long limit = 10; count < 19 && digits >= limit; limit *= 10) {
      count++;
    }
    return count;
  }
}
