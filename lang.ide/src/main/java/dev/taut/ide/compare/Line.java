package dev.taut.ide.compare;

import dev.taut.runtime.io.Decimals;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One run, or the mean of several. A field that does not apply is missing. */
final class Line {
  private final Map<Measure, String> texts = new EnumMap<>(Measure.class);
  private final Map<Measure, Double> numbers = new EnumMap<>(Measure.class);

  Line put(Measure field, String text) {
    texts.put(field, text);
    return this;
  }

  /** A number that is not finite stays missing. */
  Line put(Measure field, double number) {
    if (Double.isFinite(number)) {
      numbers.put(field, number);
    }
    return this;
  }

  Line put(Measure field, OptionalDouble number) {
    return put(field, number.orElse(Double.NaN));
  }

  boolean has(Measure field) {
    return texts.containsKey(field) || numbers.containsKey(field);
  }

  /** Not a number if it is missing. */
  double number(Measure field) {
    return numbers.getOrDefault(field, Double.NaN);
  }

  /** The field as a person sees it; empty if it is missing. */
  String show(Measure field) {
    return numbers.containsKey(field) ? field.show(number(field)) : texts.getOrDefault(field, "");
  }

  /** The field as a program reads it: shares from 0 to 1, times in seconds, and all digits. */
  String exact(Measure field) {
    if (!numbers.containsKey(field)) {
      return show(field);
    }
    return field.style == Measure.Style.YES_NO
        ? Boolean.toString(number(field) != 0)
        : Decimals.format(number(field));
  }

  /** What was run, such as {@code williams, builtin}. */
  String label() {
    return Stream.of(Measure.METHOD, Measure.ENGINE, Measure.CLASSIFIER)
        .filter(this::has)
        .map(this::show)
        .collect(Collectors.joining(", "));
  }

  /** Whether the run came to its own end, so that its effort can be compared. */
  boolean isFinished() {
    return switch (show(Measure.STATUS)) {
      case "optimal", "infeasible", "unbounded", "done" -> true;
      default -> false;
    };
  }

  boolean disagrees() {
    return number(Measure.AGREES) == 0;
  }
}
