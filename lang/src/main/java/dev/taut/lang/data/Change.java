package dev.taut.lang.data;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.value.NumberText;
import dev.taut.lang.value.Symbols;
import dev.taut.runtime.io.Decimals;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A new value for some members of a parameter, as in {@code cost[*,Chicago]*=1.1}. */
public final class Change implements Layer {
  private static final String QUOTED = "'[^']*+'|\"[^\"]*+\"";
  private static final Pattern FORM =
      Pattern.compile(
          "(?sU)\\s*+((\\w++)\\s*+(?:\\[((?:" + QUOTED + "|[^]'\"])*+)])?\\s*+([-+*/:]?)=)(.*)");
  private static final Pattern RANGE = Pattern.compile("(?s)([^'\"]+?)\\.\\.(.+?)(?:by(.+))?");

  /** More values than anyone means to solve for. */
  private static final int MOST_VALUES = 100_000;

  private final String target;
  private final String name;
  private final List<Word> subscripts = new ArrayList<>();
  private final String operator;
  private final String written;
  private final Word value;
  private final Place place;

  /** A string, or else a number; neither stands for any symbol. */
  private record Word(@Nullable String string, double number) {
    static final Word ANY = new Word(null, Double.NaN);

    long symbol(Symbols symbols) {
      return string == null ? Symbols.ofNumber(number) : symbols.ofString(string);
    }
  }

  private Change(String text, Place place) {
    Matcher form = form(text, place);
    this.place = place;
    target = form.group(1);
    name = form.group(2);
    operator = form.group(4).replace(":", "");
    written = form.group(5).strip();
    if (form.group(3) != null) {
      split(form.group(3), ',')
          .forEach(item -> subscripts.add(item.equals("*") ? Word.ANY : word(item)));
    }
    value = word(written);
    if (!replaces() && value.string != null) {
      throw error("`" + operator + "=` needs a number, not `" + written + "`");
    } else if (operator.equals("/") && value.number == 0) {
      throw error("this divides by zero");
    }
  }

  /** A mistake in the text is a {@link ModelError} at the place. */
  public static Change parse(String text, Place place) {
    return new Change(text, place);
  }

  /** One that an option gives, and whose findings name that option as their file. */
  public static Change ofOption(String option, String text) {
    return new Change(text, Place.wholeFile(option + " " + text));
  }

  /** A change for each value of a list, such as {@code freight=70,80..120 by 5}. */
  public static List<Change> series(String option, String text) {
    Place whole = Place.wholeFile(option + " " + text);
    Matcher form = form(text, whole);
    return split(form.group(5), ',').stream()
        .flatMap(item -> values(item, whole))
        .map(value -> ofOption(option, form.group(1) + value))
        .toList();
  }

  /** The stripped parts of a text, between separators that are not in quotes. */
  public static List<String> split(String text, char separator) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    char quote = 0;
    for (int at = 0; at < text.length(); at++) {
      char character = text.charAt(at);
      if (character == quote) {
        quote = 0;
      } else if (quote == 0 && (character == '\'' || character == '"')) {
        quote = character;
      } else if (quote == 0 && character == separator) {
        parts.add(text.substring(start, at).strip());
        start = at + 1;
      }
    }
    parts.add(text.substring(start).strip());
    return parts;
  }

  /** The parameter's name. */
  public String name() {
    return name;
  }

  public Place place() {
    return place;
  }

  /** What stands before the value; without its {@code =}, if that is all of the operator. */
  public String target() {
    return replaces() ? target.replaceFirst("\\s*:?=$", "") : target;
  }

  /** A number, or else a string. */
  public Object value() {
    return value.string == null ? (Object) value.number : value.string;
  }

  /** Whether the new value owes nothing to the old. */
  public boolean replaces() {
    return operator.isEmpty();
  }

  /** The subscripts, if they name one member of a parameter that has so many. */
  public Optional<long[]> onlyMember(int count, Symbols symbols) {
    return subscripts.size() < count || subscripts.contains(Word.ANY)
        ? Optional.empty()
        : Optional.of(subscripts.stream().mapToLong(word -> word.symbol(symbols)).toArray());
  }

  /** Tests the subscripts of a member. A change without any is for all members. */
  public Predicate<long[]> members(Symbols symbols) {
    Predicate<long[]> matches = tuple -> true;
    for (int k = 0; k < subscripts.size(); k++) {
      if (!subscripts.get(k).equals(Word.ANY)) {
        int position = k;
        long symbol = subscripts.get(k).symbol(symbols);
        matches = matches.and(tuple -> tuple[position] == symbol);
      }
    }
    return matches;
  }

  /** The symbol that takes the place of an old one. */
  public long applyTo(long old, Symbols symbols) {
    if (replaces()) {
      return value.symbol(symbols);
    }
    if (!Symbols.isNumber(old)) {
      throw error("`" + symbols.quoted(old) + "` is not a number");
    }
    double number = Symbols.number(old);
    double result =
        switch (operator) {
          case "+" -> number + value.number;
          case "-" -> number - value.number;
          case "*" -> number * value.number;
          default -> number / value.number;
        };
    if (Double.isNaN(result)) {
      throw error("`" + symbols.quoted(old) + " " + operator + " " + written + "` is not a number");
    }
    return Symbols.ofNumber(result);
  }

  void requireSubscripts(int count) {
    if (!subscripts.isEmpty() && subscripts.size() != count) {
      throw error(
          "`"
              + name
              + "` takes "
              + Spelling.count(count, "subscript")
              + ", not "
              + subscripts.size());
    }
  }

  public ModelError error(String message) {
    return new ModelError(Code.DATA_ERROR, place, message);
  }

  @Override
  public String toString() {
    return target + written;
  }

  private static Matcher form(String text, Place place) {
    Matcher form = FORM.matcher(text);
    if (!form.matches()) {
      throw new ModelError(
          Code.DATA_ERROR,
          place,
          "a change reads like `freight=90`, `demand[Topeka]+=25` or `cost[*,Chicago]*=1.1`");
    }
    return form;
  }

  private Word word(String text) {
    DataTokens tokens = new DataTokens(new StringReader(text), Place.inLine(place.file(), 1, 1, 0));
    boolean isSymbol = tokens.isSymbol();
    Word word =
        tokens.kind() == DataTokens.Kind.NUMBER
            ? new Word(null, tokens.number())
            : new Word(tokens.text(), 0);
    tokens.next();
    if (text.isEmpty()) {
      throw error("a value or subscript is missing");
    } else if (!isSymbol
        || tokens.kind() != DataTokens.Kind.END
        || !(text.indexOf('#') < 0 || text.matches("(?s)['\"].*"))) {
      throw error(
          "`"
              + text
              + "` is not one number or symbol; a symbol with other characters than letters, digits and `_+-.` needs quotes");
    }
    return word;
  }

  /** Decimal steps give 0.3, where binary ones would give 0.30000000000000004. */
  private static Stream<String> values(String item, Place place) {
    Matcher range = RANGE.matcher(item);
    if (!range.matches()) {
      return Stream.of(item);
    }
    BigDecimal from = decimal(range.group(1), place);
    BigDecimal to = decimal(range.group(2), place);
    BigDecimal step = range.group(3) == null ? BigDecimal.ONE : decimal(range.group(3), place);
    if (step.signum() == 0 || step.signum() == from.compareTo(to)) {
      throw new ModelError(
          Code.DATA_ERROR, place, "the step of `" + item + "` does not lead to its end");
    }
    BigDecimal steps = to.subtract(from).divideToIntegralValue(step);
    if (steps.doubleValue() >= MOST_VALUES) {
      throw new ModelError(
          Code.LIMIT_EXCEEDED,
          place,
          "`" + item + "` has more than " + Limits.format(MOST_VALUES) + " values");
    }
    return IntStream.rangeClosed(0, steps.intValue())
        .mapToObj(
            k -> Decimals.format(from.add(step.multiply(BigDecimal.valueOf(k))).doubleValue()));
  }

  private static BigDecimal decimal(String text, Place place) {
    double number = NumberText.parse(text.strip());
    if (!Double.isFinite(number)) {
      throw new ModelError(
          Code.DATA_ERROR,
          place,
          "a range reads like `80..120 by 5`, but `" + text.strip() + "` is not a number");
    }
    return new BigDecimal(Decimals.format(number));
  }
}
