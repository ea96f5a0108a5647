package dev.taut.lang.value;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.time.temporal.IsoFields;
import java.time.temporal.WeekFields;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The functions {@code time2str} and {@code str2time}, always in UTC and in English. */
public final class Dates {
  private static final double EARLIEST = -62_135_596_800.0;
  private static final double LATEST = 64_092_211_199.0;
  private static final int LAST_YEAR = 4000;
  private static final Pattern ZONE = Pattern.compile("Z|([+-])(\\d\\d):?(\\d\\d)");

  private final String text;
  private final Map<Character, Integer> fields = new HashMap<>();
  private int at;

  private Dates(String text) {
    this.text = text;
  }

  public static String format(double seconds, String format) {
    if (seconds < EARLIEST || seconds > LATEST) {
      throw new BadValue(
          "the time " + NumberText.format(seconds) + " is outside the years 1 to " + LAST_YEAR);
    }
    LocalDateTime time = LocalDateTime.ofEpochSecond(Math.round(seconds), 0, ZoneOffset.UTC);
    StringBuilder out = new StringBuilder();
    int at = 0;
    while (at < format.length()) {
      char character = format.charAt(at++);
      out.append(
          character == '%'
              ? field(time, at < format.length() ? format.charAt(at++) : ' ')
              : String.valueOf(character));
    }
    return out.toString();
  }

  private static String field(LocalDateTime time, char letter) {
    int hour = (time.getHour() + 11) % 12 + 1;
    int weekday = time.getDayOfWeek().getValue();
    return switch (letter) {
      case 'a' -> field(time, 'A').substring(0, 3);
      case 'A' -> time.getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH);
      case 'b', 'h' -> field(time, 'B').substring(0, 3);
      case 'B' -> time.getMonth().getDisplayName(TextStyle.FULL, Locale.ENGLISH);
      case 'C' -> digits(time.getYear() / 100, 2);
      case 'd' -> digits(time.getDayOfMonth(), 2);
      case 'D' -> field(time, 'm') + "/" + field(time, 'd') + "/" + field(time, 'y');
      case 'e' -> spaced(time.getDayOfMonth());
      case 'F' -> field(time, 'Y') + "-" + field(time, 'm') + "-" + field(time, 'd');
      case 'g' -> digits(time.get(IsoFields.WEEK_BASED_YEAR) % 100, 2);
      case 'G' -> digits(time.get(IsoFields.WEEK_BASED_YEAR), 4);
      case 'H' -> digits(time.getHour(), 2);
      case 'I' -> digits(hour, 2);
      case 'j' -> digits(time.getDayOfYear(), 3);
      case 'k' -> spaced(time.getHour());
      case 'l' -> spaced(hour);
      case 'm' -> digits(time.getMonthValue(), 2);
      case 'M' -> digits(time.getMinute(), 2);
      case 'p' -> time.getHour() < 12 ? "AM" : "PM";
      case 'P' -> time.getHour() < 12 ? "am" : "pm";
      case 'R' -> field(time, 'H') + ":" + field(time, 'M');
      case 'S' -> digits(time.getSecond(), 2);
      case 'T' -> field(time, 'R') + ":" + field(time, 'S');
      case 'u' -> digits(weekday, 1);
      case 'U' -> digits(time.get(WeekFields.of(DayOfWeek.SUNDAY, 7).weekOfYear()), 2);
      case 'V' -> digits(time.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR), 2);
      case 'w' -> digits(weekday % 7, 1);
      case 'W' -> digits(time.get(WeekFields.of(DayOfWeek.MONDAY, 7).weekOfYear()), 2);
      case 'y' -> digits(time.getYear() % 100, 2);
      case 'Y' -> digits(time.getYear(), 4);
      case '%' -> "%";
      default -> throw new BadValue("time2str does not know the specifier %" + letter);
    };
  }

  private static String digits(int value, int width) {
    String digits = Integer.toString(value);
    return "0".repeat(width - digits.length()) + digits;
  }

  private static String spaced(int value) {
    return (value < 10 ? " " : "") + value;
  }

  public static double parse(String text, String format) {
    Dates reader = new Dates(text);
    int at = 0;
    while (at < format.length()) {
      char character = format.charAt(at++);
      if (character == '%') {
        reader.field(at < format.length() ? format.charAt(at++) : ' ');
      } else if (character != ' ') {
        reader.literal(character);
      }
    }
    return reader.seconds();
  }

  private void field(char letter) {
    skipSpaces();
    switch (letter) {
      case 'b', 'h' -> put('m', month());
      case 'd' -> put('d', number(2, 1, 31, "day"));
      case 'H' -> put('H', number(2, 0, 23, "hour"));
      case 'm' -> put('m', number(2, 1, 12, "month"));
      case 'M' -> put('M', number(2, 0, 59, "minute"));
      case 'S' -> put('S', number(2, 0, 60, "second"));
      case 'y' -> put('Y', (number(2, 0, 99, "year") + 31) % 100 + 1969);
      case 'Y' -> put('Y', number(4, 1, LAST_YEAR, "year"));
      case 'z' -> put('z', zone());
      case '%' -> literal('%');
      default -> throw new BadValue("str2time does not know the specifier %" + letter);
    }
  }

  private void put(char field, int value) {
    if (fields.put(field, value) != null) {
      throw new BadValue("the format of str2time has %" + field + " twice");
    }
  }

  private int number(int width, int least, int most, String what) {
    int start = at;
    while (at < Math.min(text.length(), start + width)
        && text.charAt(at) >= '0'
        && text.charAt(at) <= '9') {
      at++;
    }
    int value = at == start ? -1 : Integer.parseInt(text, start, at, 10);
    if (value < least || value > most) {
      throw mismatch("a valid " + what);
    }
    return value;
  }

  private int month() {
    for (Month month : Month.values()) {
      int length = 0;
      while (length < month.name().length()
          && text.regionMatches(true, at + length, month.name(), length, 1)) {
        length++;
      }
      if (length >= 3) {
        at += length;
        return month.getValue();
      }
    }
    throw mismatch("a month's name");
  }

  private int zone() {
    Matcher zone = ZONE.matcher(text).region(at, text.length());
    if (!zone.lookingAt()) {
      throw mismatch("a time zone");
    }
    at = zone.end();
    return zone.group(1) == null
        ? 0
        : 3600 * Integer.parseInt(zone.group(1) + zone.group(2))
            + 60 * Integer.parseInt(zone.group(1) + zone.group(3));
  }

  private void literal(char wanted) {
    skipSpaces();
    if (at == text.length() || text.charAt(at) != wanted) {
      throw mismatch("`" + wanted + "`");
    }
    at++;
  }

  private void skipSpaces() {
    while (text.startsWith(" ", at)) {
      at++;
    }
  }

  private double seconds() {
    try {
      LocalDate day =
          LocalDate.of(
              fields.getOrDefault('Y', 1970),
              fields.getOrDefault('m', 1),
              fields.getOrDefault('d', 1));
      return 86_400.0 * (double) day.toEpochDay()
          + 3600 * fields.getOrDefault('H', 0)
          + 60 * fields.getOrDefault('M', 0)
          + fields.getOrDefault('S', 0)
          - fields.getOrDefault('z', 0);
    } catch (DateTimeException noSuchDay) {
      throw new BadValue("'" + text + "' is not a day of the calendar");
    }
  }

  private BadValue mismatch(String wanted) {
    return new BadValue("'" + text + "' lacks " + wanted + " near character " + (at + 1));
  }
}
