package dev.taut.lang.explain;

import dev.taut.lang.data.Datum;
import dev.taut.lang.diagnostic.DataValue;
import dev.taut.lang.diagnostic.Details;
import dev.taut.lang.trace.DataTrail;
import dev.taut.runtime.io.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Speaks of one data value as its author would. */
record DataWords(DataTrail trail) {
  /** Values within this factor of each other count as alike. */
  private static final double ALIKE = 3;

  /** Such as "`demand[a]` is 2750, about 10 times the values beside it". */
  String describe(Datum datum) {
    return state(datum)
        + trail.beside(datum).map(others -> contrast(datum.value(), others)).orElse("");
  }

  String state(Datum datum) {
    DataValue value = trail.valueOf(datum);
    return (value.isDefault() ? "The default of " : "")
        + Wording.code(datum.name())
        + " is "
        + exact(datum.value());
  }

  /** How a value stands to those beside it; empty if it is much like them. */
  static String contrast(double value, double[] beside) {
    double[] others = Arrays.stream(beside).filter(other -> other != 0).sorted().toArray();
    if (others.length == 0 || value == 0) {
      return "";
    }
    boolean isOne = beside.length == 1;
    String them = isOne ? "the value beside it" : "the values beside it";
    if (Arrays.stream(others).allMatch(other -> other * value < 0)) {
      return ", while "
          + them
          + (isOne ? " is " : " are ")
          + (others.length < beside.length ? "not " + signOf(value) : signOf(-value));
    }
    double first = others[0];
    double last = others[others.length - 1];
    if (first * last < 0) {
      return "";
    }
    double ratio = value / others[(others.length - 1) / 2];
    if (others.length == beside.length && last / first <= ALIKE && first / last <= ALIKE) {
      return ratio >= ALIKE
          ? ", about " + rough(ratio) + " times " + them
          : ratio <= 1 / ALIKE ? ", about 1/" + rough(1 / ratio) + " of " + them : "";
    }
    boolean isApart =
        Math.min(value / first, value / last) >= 2 || Math.max(value / first, value / last) <= 0.5;
    double[] all = Arrays.stream(beside).sorted().toArray();
    return isApart
        ? ", while "
            + them
            + " run from "
            + Wording.number(all[0])
            + " to "
            + Wording.number(all[all.length - 1])
        : "";
  }

  /** The edit that puts another number in its place, where it is written plainly. */
  Optional<Details.Fix> fix(Datum datum, double replacement) {
    String title = "Change " + Wording.code(datum.name()) + " to " + exact(replacement);
    return trail.written(datum).map(place -> new Details.Fix(title, place, exact(replacement)));
  }

  Details.Link link(Datum datum) {
    return new Details.Link(trail.valueOf(datum).place(), state(datum));
  }

  /** Such as "plan.dat:4:9: ", or nothing for a value that comes from no file. */
  String at(Datum datum) {
    return datum.start().line() == 0 && datum.start().cell().isEmpty() ? "" : datum.start() + ": ";
  }

  /** Those that have a place in a file. */
  List<Details.Link> links(List<Datum> data) {
    return data.stream().filter(datum -> datum.start().line() > 0).map(this::link).toList();
  }

  /** With every digit, since the user may type it. */
  static String exact(double value) {
    return Decimals.format(value);
  }

  private static String signOf(double value) {
    return value < 0 ? "negative" : "positive";
  }

  private static String rough(double ratio) {
    return Wording.number(new BigDecimal(ratio).round(new MathContext(1)).doubleValue());
  }
}
