package dev.taut.lang.data;

import dev.taut.lang.value.NumberText;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Numbers as people and spreadsheets show them, with either decimal mark and groups of digits. */
public final class ShownNumber {
  private static final String BLANKS_AND_APOSTROPHES = " \u00a0\u202f\u2009'\u2019";
  private static final Pattern WITH_POINT = pattern('.', ',');
  private static final Pattern WITH_COMMA = pattern(',', '.');

  private ShownNumber() {}

  /** The number as MathProg writes it, or null if the text is none under this decimal mark. */
  public static @Nullable String plain(String text, char decimalMark) {
    Matcher number = (decimalMark == '.' ? WITH_POINT : WITH_COMMA).matcher(text);
    if (!number.matches()) {
      return null;
    }
    String separator = number.group("separator");
    String plain =
        (separator == null ? text : text.replace(separator, ""))
            .replace(decimalMark, '.')
            .replace('\u2212', '-');
    return Double.isNaN(NumberText.parse(plain)) ? null : plain;
  }

  /** Groups have three digits; in India, all but the last have two. */
  private static Pattern pattern(char decimalMark, char otherMark) {
    String grouped =
        "[1-9]\\d{0,2}(?<separator>["
            + otherMark
            + BLANKS_AND_APOSTROPHES
            + "])(?:(?:\\d{3}\\k<separator>){1,9}|(?:\\d{2}\\k<separator>){1,9})?\\d{3}";
    return Pattern.compile(
        "[-+\u2212]?(?:" + grouped + "|\\d*+)(?:[" + decimalMark + "]\\d*+)?(?:[eE][-+]?\\d++)?");
  }
}
