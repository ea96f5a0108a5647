package dev.taut.runtime.format;

import java.util.BitSet;

/** The BOUNDS section. Of several vectors, the first counts. */
final class MpsBounds {
  private final MpsLine line;
  private final Draft draft;
  private final BitSet lowerGiven = new BitSet();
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

  private boolean takesValue(String type) {
    return switch (type) {
      case "UP", "LO", "FX", "UI", "LI" -> true;
      case "FR", "MI", "PL", "BV" -> false;
      case "SC", "SI" -> throw line.error(0, "semi-continuous columns are not supported");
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
    switch (type) {
      case "UP", "UI" -> {
        draft.columns.upper[column] = value;
        if (value < 0 && !lowerGiven.get(column)) {
          draft.columns.lower[column] = Double.NEGATIVE_INFINITY;
        }
      }
      case "LO", "LI" -> setLower(column, value);
      case "MI" -> setLower(column, Double.NEGATIVE_INFINITY);
      case "PL" -> draft.columns.upper[column] = Double.POSITIVE_INFINITY;
      case "FX" -> setBoth(column, value, value);
      case "FR" -> setBoth(column, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      default -> setBoth(column, 0, 1);
    }
    if (type.equals("UI") || type.equals("LI") || type.equals("BV")) {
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
  }
}
