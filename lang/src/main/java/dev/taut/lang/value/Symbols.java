package dev.taut.lang.value;

import dev.taut.runtime.io.Decimals;
import dev.taut.runtime.problem.NameBuffer;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The symbols of one run. A symbol is a {@code long}: the bits of a number, or a NaN pattern that
 * holds the index of an interned string. So symbols are equal when their longs are.
 */
public final class Symbols {
  private static final char FIRST_COMBINING_MARK = 0x300;
  private static final long STRING_TAG = 0x7FFC_0000_0000_0000L;
  private static final Pattern PLAIN = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{N}_+.-]*");

  private final Map<String, Long> interned = new HashMap<>();

  /** It grows by copying, so other threads can read the names of a finished matrix meanwhile. */
  private volatile Text[] strings = new Text[16];

  private final Map<Long, String> inNames = new ConcurrentHashMap<>();

  /** An interned string. */
  private static final class Text {
    private final String plain;
    private volatile byte @Nullable [] inName;

    Text(String plain) {
      this.plain = plain;
    }

    byte[] inName() {
      byte[] bytes = inName;
      if (bytes == null) {
        bytes = quote(plain).getBytes(StandardCharsets.UTF_8);
        inName = bytes;
      }
      return bytes;
    }
  }

  public static long ofNumber(double number) {
    return Double.doubleToRawLongBits(number + 0.0); // Adding zero turns -0 into 0.
  }

  public static boolean isNumber(long symbol) {
    return symbol < STRING_TAG;
  }

  public static double number(long symbol) {
    return Double.longBitsToDouble(symbol);
  }

  /** An accent may be stored apart from its letter. That is the same symbol, as first spelt. */
  public long ofString(String string) {
    String key = composed(string);
    Long symbol = interned.get(key);
    if (symbol == null) {
      int index = interned.size();
      if (index == strings.length) {
        strings = Arrays.copyOf(strings, 2 * index);
      }
      strings[index] = new Text(string);
      symbol = STRING_TAG + index;
      interned.put(key, symbol);
    }
    return symbol;
  }

  private static String composed(String string) {
    for (int k = 0; k < string.length(); k++) {
      if (string.charAt(k) >= FIRST_COMBINING_MARK) {
        return Normalizer.normalize(string, Normalizer.Form.NFC);
      }
    }
    return string;
  }

  /** The symbol as a string, as {@code &} and {@code %s} see it. */
  public String text(long symbol) {
    return isNumber(symbol) ? NumberText.format(number(symbol)) : strings[(int) symbol].plain;
  }

  /** A {@link Double} or a {@link String}. */
  public Object boxed(long symbol) {
    return isNumber(symbol) ? (Object) number(symbol) : text(symbol);
  }

  /** The symbol as data would give it: in quotes unless it is a number or a plain word. */
  public String quoted(long symbol) {
    return isNumber(symbol) ? text(symbol) : quote(text(symbol));
  }

  private static String quote(String text) {
    return PLAIN.matcher(text).matches() ? text : "'" + text.replace("'", "''") + "'";
  }

  /** Like {@link #quoted}, with as many digits as it takes to tell any two numbers apart. */
  public String exact(long symbol) {
    String text = quoted(symbol);
    return isNumber(symbol) && NumberText.parse(text) != number(symbol)
        ? Decimals.format(number(symbol))
        : text;
  }

  /** Appends {@link #exact} as UTF-8. Any thread may ask. */
  public void appendExact(long symbol, NameBuffer buffer) {
    double number = number(symbol);
    if (!isNumber(symbol)) {
      buffer.append(strings[(int) symbol].inName());
    } else if (Math.abs(number) < 1e15 && (double) (long) number == number) {
      buffer.append(number);
    } else {
      buffer.append(inNames.computeIfAbsent(symbol, this::exact));
    }
  }

  /** A member as {@code name[a,b]}. */
  public String member(String name, long[] subscripts) {
    return subscripts.length == 0 ? name : name + "[" + joined(subscripts) + "]";
  }

  /** A tuple as {@code a} or {@code (a,b)}. */
  public String tuple(long[] tuple) {
    return tuple.length == 1 ? quoted(tuple[0]) : "(" + joined(tuple) + ")";
  }

  /** Numbers come before strings. */
  public int compare(long a, long b) {
    if (isNumber(a) && isNumber(b)) {
      return Double.compare(number(a), number(b));
    }
    return isNumber(a) || isNumber(b) ? Long.compare(a, b) : text(a).compareTo(text(b));
  }

  private String joined(long[] symbols) {
    StringJoiner joined = new StringJoiner(",");
    for (long symbol : symbols) {
      joined.add(quoted(symbol));
    }
    return joined.toString();
  }
}
