package dev.taut.lang.explain;

import dev.taut.lang.data.Datum;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.DataValue;
import dev.taut.lang.diagnostic.Details;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.trace.Breaches;
import dev.taut.lang.trace.DataTrail;
import dev.taut.lang.trace.OddValues;
import dev.taut.lang.trace.Suspect;
import dev.taut.runtime.problem.Budget;
import java.util.ArrayList;
import java.util.List;

/** Findings on the data alone: odd values, and the values behind a failed check or range. */
public final class DataFindings {
  private static final int MOST_ODD_VALUES = 50;
  private static final int MOST_EXPLAINED = 5;
  private static final int MOST_SHOWN = 3;
  private static final double SECONDS_TO_EXPLAIN = 10;

  private final DataTrail trail;
  private final DataWords words;

  public DataFindings(DataTrail trail) {
    this.trail = trail;
    this.words = new DataWords(trail);
  }

  public List<Finding> oddValues() {
    return trail.oddValues().stream().limit(MOST_ODD_VALUES).map(this::finding).toList();
  }

  private Finding finding(OddValues.Odd odd) {
    Datum datum = odd.datum();
    DataValue value = trail.valueOf(datum);
    String message =
        words.state(datum)
            + DataWords.contrast(datum.value(), odd.beside())
            + "; was "
            + DataWords.exact(odd.meant())
            + " meant?";
    Details details =
        new Details("", false, List.of(), words.fix(datum, odd.meant()).stream().toList());
    return Finding.of(
            Code.ODD_VALUE, value.place(), message, List.of(datum.name()), List.of(), details)
        .withData(List.of(value));
  }

  /** The errors, where the first few failed checks and ranges show their sides and their data. */
  public List<Finding> explained(List<Finding> errors, boolean isBeforeSolve, Budget whole) {
    Budget budget = whole.limitedTo(SECONDS_TO_EXPLAIN);
    List<Finding> explained = new ArrayList<>(errors);
    for (int k = 0; k < Math.min(MOST_EXPLAINED, errors.size()); k++) {
      Finding error = errors.get(k);
      try {
        explained.set(
            k,
            trail
                .failure(error, isBeforeSolve, budget)
                .map(found -> with(error, found))
                .orElse(error));
      } catch (ModelError another) {
        // The comparison reads something that has an error of its own.
        explained.set(k, error);
      }
    }
    return explained;
  }

  private Finding with(Finding error, DataTrail.Failure failure) {
    List<String> notes = new ArrayList<>();
    List<Breaches.Side> sides = failure.sides();
    if (sides.size() == 2) {
      notes.add("Its sides are " + bothOf(sides.get(0).value(), sides.get(1).value()) + ".");
    } else if (sides.size() == 1 && !sides.get(0).isLiteral()) {
      notes.add(sides.get(0).text() + " is " + Wording.number(sides.get(0).value()) + ".");
    }
    List<Suspect> shown = failure.suspects().stream().limit(MOST_SHOWN).toList();
    List<Details.Fix> fixes = new ArrayList<>();
    for (Suspect suspect : shown) {
      Datum datum = suspect.datum();
      boolean mends = suspect.effect() == Suspect.Effect.REPAIRS;
      String cure = "With " + DataWords.exact(suspect.replacement()) + " it holds.";
      if (!datum.start().equals(error.place())) {
        notes.add(words.at(datum) + words.describe(datum) + "." + (mends ? " " + cure : ""));
      } else if (mends) {
        notes.add(cure);
      }
      if (mends) {
        words.fix(datum, suspect.replacement()).ifPresent(fixes::add);
      }
    }
    List<Datum> elsewhere =
        shown.stream()
            .map(Suspect::datum)
            .filter(datum -> !datum.start().equals(error.place()))
            .toList();
    return error
        .withNotes(notes)
        .withData(
            failure.suspects().stream().map(suspect -> trail.valueOf(suspect.datum())).toList())
        .withDetails(new Details("", false, words.links(elsewhere), fixes));
  }

  /** With as many digits as it takes to tell them apart. */
  private static String bothOf(double left, double right) {
    return left != right && Wording.number(left).equals(Wording.number(right))
        ? DataWords.exact(left) + " and " + DataWords.exact(right)
        : Wording.number(left) + " and " + Wording.number(right);
  }
}
