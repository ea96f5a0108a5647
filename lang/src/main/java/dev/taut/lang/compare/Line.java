package dev.taut.lang.compare;

import dev.taut.runtime.io.Decimals;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One run, or the mean of several. A field that does not apply is missing. */
final class Line {
  private final Map<Field, String> texts = new EnumMap<>(Field.class);
  private final Map<Field, Double> numbers = new EnumMap<>(Field.class);

  Line put(Field field, String text) {
    texts.put(field, text);
    return this;
  }

  /** A number that is not finite stays missing. */
  Line put(Field field, double number) {
    if (Double.isFinite(number)) {
      numbers.put(field, number);
    }
    return this;
  }

  Line put(Field field, OptionalDouble number) {
    return put(field, number.orElse(Double.NaN));
  }

  boolean has(Field field) {
    return texts.containsKey(field) || numbers.containsKey(field);
  }

  /** Not a number if it is missing. */
  double number(Field field) {
    return numbers.getOrDefault(field, Double.NaN);
  }

  /** The field as a person sees it; empty if it is missing. */
  String show(Field field) {
    return numbers.containsKey(field) ? field.show(number(field)) : texts.getOrDefault(field, "");
  }

  /** The field as a program reads it: shares from 0 to 1, times in seconds, and all digits. */
  String exact(Field field) {
    if (!numbers.containsKey(field)) {
      return show(field);
    }
    return field.style == Field.Style.YES_NO
        ? Boolean.toString(number(field) != 0)
        : Decimals.format(number(field));
  }

  /** What was run, such as {@code williams, builtin}. */
  String label() {
    return Stream.of(Field.METHOD, Field.ENGINE, Field.CLASSIFIER)
        .filter(this::has)
        .map(this::show)
        .collect(Collectors.joining(", "));
  }

  /** Whether the run came to its own end, so that its effort can be compared. */
  boolean isFinished() {
    return switch (show(Field.STATUS)) {
      case "optimal", "infeasible", "unbounded", "done" -> true;
      default -> false;
    };
  }

  boolean disagrees() {
    return number(Field.AGREES) == 0;
  }
}
