package dev.taut.runtime.format;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** The RHS and RANGES sections. Of several vectors in a section, the first counts. */
final class MpsSides {
  static final int OBJECTIVE = -1;
  private static final int OTHER_FREE_ROW = -2;

  private final MpsLine line;
  private final Draft draft;
  private final Set<String> freeRows;
  private final BitSet sideGiven = new BitSet();
  private final Map<Integer, Double> ranges = new HashMap<>();
  private final MpsVectors sideVectors = new MpsVectors();
  private final MpsVectors rangeVectors = new MpsVectors();

  MpsSides(MpsLine line, Draft draft, Set<String> freeRows) {
    this.line = line;
    this.draft = draft;
    this.freeRows = freeRows;
  }

  /** The row that the field names: an index, or a negative number for an N row. */
  int row(int field) {
    String name = line.field(field);
    int row = draft.rows.find(name);
    if (row >= 0) {
      return row;
    }
    if (!freeRows.contains(name)) {
      throw line.error(field, "there is no row " + line.quoted(field) + " in ROWS");
    }
    return name.equals(draft.objectiveName) ? OBJECTIVE : OTHER_FREE_ROW;
  }

  /** A dollar sign starts a comment after an entry, unless a row has that name. */
  void dropComment() {
    line.dropCommentAt(5);
    for (int field = 2; field < line.count(); field++) {
      String word = line.field(field);
      if (word.startsWith("$") && draft.rows.find(word) < 0 && !freeRows.contains(word)) {
        line.dropCommentAt(field);
      }
    }
  }

  void readRightHandSide() {
    boolean counts = sideVectors.counts(vector());
    for (int field = line.count() % 2; field < line.count(); field += 2) {
      int row = row(field);
      double side = row == OBJECTIVE ? line.finite(field + 1) : line.bound(field + 1);
      if (row != OTHER_FREE_ROW && counts) {
        if (sideGiven.get(row + 1)) {
          throw line.error(field, line.quoted(field) + " has a second right-hand side");
        }
        sideGiven.set(row + 1);
        setSide(row, side, field);
      }
    }
  }

  private void setSide(int row, double side, int field) {
    if (row == OBJECTIVE) {
      draft.constant = draft.isGlpk ? side : 0 - side;
      return;
    }
    Draft.Axis rows = draft.rows;
    rows.lower[row] = rows.lower[row] == 0 ? side : rows.lower[row];
    rows.upper[row] = rows.upper[row] == 0 ? side : rows.upper[row];
    if (rows.hasImpossibleInfinity(row)) {
      throw line.error(field + 1, "no value of " + line.quoted(field) + " can reach this side");
    }
  }

  void readRange() {
    boolean counts = rangeVectors.counts(vector());
    for (int field = line.count() % 2; field < line.count(); field += 2) {
      int row = row(field);
      double range = line.bound(field + 1);
      if (row >= 0 && counts && ranges.put(row, range) != null) {
        throw line.error(field, line.quoted(field) + " has a second range");
      }
    }
  }

  void applyRanges() {
    double[] lower = draft.rows.lower;
    double[] upper = draft.rows.upper;
    ranges.forEach(
        (row, range) -> {
          boolean downward = lower[row] == upper[row] ? range < 0 : Double.isFinite(upper[row]);
          if (downward) {
            lower[row] = upper[row] - Math.abs(range);
          } else if (Double.isFinite(lower[row])) {
            upper[row] = lower[row] + Math.abs(range);
          }
        });
  }

  /** The vector's name, which may be left out. */
  private String vector() {
    dropComment();
    line.expect(line.count() >= 2 && line.count() <= 5, "a name, then rows with their values");
    return line.count() % 2 == 1 ? line.field(0) : "";
  }
}
