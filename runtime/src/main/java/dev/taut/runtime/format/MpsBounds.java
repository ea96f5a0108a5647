package dev.taut.runtime.format;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The BOUNDS section. Of several vectors, the first counts. */
final class MpsBounds {
  private final MpsLine line;
  private final Draft draft;
  private final BitSet lowerGiven = new BitSet();

  /** The integer columns that have no bound so far, with the lines where they start. */
  private final Map<Integer, Integer> binaries = new LinkedHashMap<>();

  /** The columns that have only a negative upper bound so far, with its line. */
  private final Map<Integer, Integer> negatives = new LinkedHashMap<>();

  private final MpsVectors vectors = new MpsVectors();

  MpsBounds(MpsLine line, Draft draft) {
    this.line = line;
    this.draft = draft;
  }

  void read() {
    line.dropCommentAt(4);
    String type = line.keyword(0);
    boolean valued = takesValue(type);
    line.expect(
        line.count() >= (valued ? 3 : 2) && line.count() <= 4,
        "a bound's type, a name, a column" + (valued ? " and a value" : ""));
    int field = hasVectorName(valued) ? 2 : 1;
    int column = draft.columns.find(line.field(field));
    if (column < 0) {
      throw line.error(field, "there is no column " + line.quoted(field) + " in COLUMNS");
    }
    double value = valued ? line.bound(field + 1) : 0;
    if (vectors.counts(field == 2 ? line.field(1) : "")) {
      apply(type, column, value);
      if (draft.columns.hasImpossibleInfinity(column)) {
        throw line.error(field + 1, "no value of " + line.quoted(field) + " can reach this bound");
      }
    }
  }

  /** Hears of a column that starts in this line, between integer markers. */
  void addMarked(int column) {
    binaries.put(column, line.lineNumber());
  }

  /** Sets the bounds that the file leaves to convention, and says so. */
  List<ReadingNote> applyDefaults() {
    binaries.keySet().forEach(column -> draft.columns.upper[column] = 1);
    negatives.keySet().forEach(column -> draft.columns.lower[column] = Double.NEGATIVE_INFINITY);
    List<ReadingNote> notes = new ArrayList<>();
    note(
        notes,
        binaries,
        draft.isGlpk
            ? "held to at most 1, as in glpsol; a PL bound lifts that limit"
            : "read as binary, like any marked integer without bounds; a PL bound lifts the limit of 1");
    note(
        notes,
        negatives,
        "read as unbounded below, for a negative upper bound stands alone; some solvers keep 0, so add an MI bound");
    return notes;
  }

  private void note(List<ReadingNote> notes, Map<Integer, Integer> lines, String reading) {
    if (!lines.isEmpty()) {
      int first = lines.keySet().iterator().next();
      String subject =
          FileNumbers.quoted(draft.columns.name(first))
              + (lines.size() == 1 ? " is " : " and " + (lines.size() - 1) + " more are ");
      notes.add(new ReadingNote(Objects.requireNonNull(lines.get(first)), subject + reading));
    }
  }

  private boolean takesValue(String type) {
    return switch (type) {
      case "UP", "LO", "FX", "UI", "LI", "SC", "SI" -> true;
      case "FR", "MI", "PL", "BV" -> false;
      default -> throw line.error(0, line.quoted(0) + " is not a type of bound");
    };
  }

  /** The name may be left out, and a type that needs no value may still have one. */
  private boolean hasVectorName(boolean valued) {
    if (line.count() != 3) {
      return line.count() == 4;
    }
    if (valued) {
      line.expect(!vectors.isFirst(line.field(1)), "a value after the column");
      return false;
    }
    return draft.columns.find(line.field(2)) >= 0 || draft.columns.find(line.field(1)) < 0;
  }

  private void apply(String type, int column, double value) {
    if (!draft.isGlpk || !List.of("LO", "LI", "MI").contains(type)) {
      binaries.remove(column);
    }
    switch (type) {
      case "UP", "UI" -> {
        draft.columns.upper[column] = value;
        if (value < 0 && !draft.isGlpk && !lowerGiven.get(column)) {
          negatives.put(column, line.lineNumber());
        }
      }
      case "SC", "SI" -> {
        // By convention, a limit of zero means none.
        draft.columns.upper[column] = value == 0 ? Double.POSITIVE_INFINITY : value;
        draft.switches.allowZero(column);
      }
      case "LO", "LI" -> setLower(column, value);
      case "MI" -> setLower(column, Double.NEGATIVE_INFINITY);
      case "PL" -> draft.columns.upper[column] = Double.POSITIVE_INFINITY;
      case "FX" -> setBoth(column, value, value);
      case "FR" -> setBoth(column, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      default -> setBoth(column, 0, 1);
    }
    if (type.equals("UI") || type.equals("LI") || type.equals("BV") || type.equals("SI")) {
      draft.integers.set(column);
    }
  }

  private void setBoth(int column, double lower, double upper) {
    setLower(column, lower);
    draft.columns.upper[column] = upper;
  }

  private void setLower(int column, double lower) {
    draft.columns.lower[column] = lower;
    lowerGiven.set(column);
    negatives.remove(column);
  }
}
