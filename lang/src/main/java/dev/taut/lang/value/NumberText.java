package dev.taut.lang.value;

import dev.taut.runtime.io.PrintedNumbers;

/** Numbers as MathProg reads and displays them, in any locale. */
public final class NumberText {
  private NumberText() {}

  /** The value of a decimal literal with an optional sign, or NaN if the text is not one. */
  public static double parse(CharSequence text) {
    int at = skipSign(text, 0);
    int digitsEnd = skipDigits(text, at);
    int digits = digitsEnd - at;
    if (digitsEnd == text.length() && digits > 0 && digits < PrintedNumbers.FULL) {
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
    return PrintedNumbers.general(number, PrintedNumbers.FULL);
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
