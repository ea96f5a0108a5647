package dev.taut.lang.value;

import dev.taut.runtime.io.PrintedNumbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A format string of {@code printf}, taken apart once. */
public final class PrintFormat {
  private static final Pattern CONVERSION =
      Pattern.compile("%([-+ #0]*+)(\\d{0,6})(?:\\.(\\d{0,6}))?([difFeEgGs])");
  private static final int DEFAULT_PRECISION = 6;

  private final List<String> literals = new ArrayList<>();
  private final List<Conversion> conversions = new ArrayList<>();

  /** One specifier such as {@code %-8.2f}; a negative precision stands for none. */
  public record Conversion(String flags, int width, int precision, char letter) {
    public boolean takesText() {
      return letter == 's';
    }

    public String apply(String text) {
      return pad(
          "",
          precision >= 0 && precision < text.length() ? text.substring(0, precision) : text,
          false);
    }

    public String apply(double number) {
      boolean isInteger = letter == 'd' || letter == 'i';
      double value = isInteger ? Math.floor(number + 0.5) : number;
      if (isInteger && Math.abs(value) > 1e18) {
        throw new BadValue(NumberText.format(number) + " is too large for %" + letter);
      }
      String digits = isInteger ? integer((long) Math.abs(value)) : real(Math.abs(value));
      String sign = value < 0 ? "-" : has('+') ? "+" : has(' ') ? " " : "";
      return pad(
          sign,
          Character.isUpperCase(letter) ? digits.toUpperCase(Locale.ROOT) : digits,
          has('0') && !(isInteger && precision >= 0));
    }

    private String integer(long size) {
      String digits = size == 0 && precision == 0 ? "" : Long.toString(size);
      return "0".repeat(Math.max(precision - digits.length(), 0)) + digits;
    }

    private String real(double size) {
      int places = precision < 0 ? DEFAULT_PRECISION : precision;
      String digits =
          switch (letter) {
            case 'f', 'F' -> PrintedNumbers.fixed(size, places);
            case 'e', 'E' -> PrintedNumbers.scientific(size, places);
            default -> PrintedNumbers.general(size, Math.max(places, 1), has('#'));
          };
      return has('#') && !digits.contains(".") ? digits.replaceFirst("^\\d+", "$0.") : digits;
    }

    private String pad(String sign, String text, boolean withZeros) {
      int room = Math.max(width - sign.length() - text.length(), 0);
      if (has('-')) {
        return sign + text + " ".repeat(room);
      }
      return withZeros ? sign + "0".repeat(room) + text : " ".repeat(room) + sign + text;
    }

    private boolean has(char flag) {
      return flags.indexOf(flag) >= 0;
    }
  }

  public PrintFormat(String format) {
    StringBuilder literal = new StringBuilder();
    Matcher matcher = CONVERSION.matcher(format);
    int at = 0;
    while (at < format.length()) {
      char character = format.charAt(at++);
      if (character == '\\' && at < format.length()) {
        char escaped = format.charAt(at++);
        literal.append(escaped == 'n' ? '\n' : escaped == 't' ? '\t' : escaped);
      } else if (character != '%') {
        literal.append(character);
      } else if (format.startsWith("%", at)) {
        literal.append(format.charAt(at++));
      } else if (matcher.region(at - 1, format.length()).lookingAt()) {
        literals.add(literal.toString());
        literal.setLength(0);
        int precision = matcher.group(3) == null ? -1 : Integer.parseInt("0" + matcher.group(3));
        conversions.add(
            new Conversion(
                matcher.group(1),
                Integer.parseInt("0" + matcher.group(2)),
                precision,
                matcher.group(4).charAt(0)));
        at = matcher.end();
      } else {
        // As in glpsol, this is wrong only if an argument reaches it.
        conversions.add(new Conversion("", 0, -1, '?'));
        break;
      }
    }
    literals.add(literal.toString());
  }

  /** Prints up to the first specifier that has no argument. */
  public void print(
      StringBuilder out, int arguments, BiFunction<Conversion, Integer, String> field) {
    for (int k = 0; k < literals.size(); k++) {
      out.append(literals.get(k));
      if (k >= arguments || k >= conversions.size()) {
        return;
      }
      if (conversions.get(k).letter() == '?') {
        throw new BadValue("a % in the format must start one of %d %i %f %e %g %s, or be doubled");
      }
      out.append(field.apply(conversions.get(k), k));
    }
  }
}
