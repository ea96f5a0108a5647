package dev.taut.runtime.format;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The RHS and RANGES sections. Of several vectors in a section, the first counts. */
final class MpsSides {
  static final int OBJECTIVE = -1;
  private static final int OTHER_FREE_ROW = -2;

  private final MpsLine line;
  private final Draft draft;
  private final Set<String> freeRows;
  private final BitSet sideGiven = new BitSet();
  private final Map<Integer, Double> ranges = new HashMap<>();
  private @Nullable String sideVector;
  private @Nullable String rangeVector;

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

  /** A dollar sign starts a comment where a row could stand, unless a row has that name. */
  void dropComment(int field) {
    line.dropCommentAt(5);
    if (field < line.count() && line.field(field).startsWith("$")) {
      if (draft.rows.find(line.field(field)) < 0 && !freeRows.contains(line.field(field))) {
        line.dropCommentAt(field);
      }
    }
  }

  void readRightHandSide() {
    String vector = vector();
    sideVector = sideVector == null ? vector : sideVector;
    for (int field = line.count() % 2; field < line.count(); field += 2) {
      int row = row(field);
      double side = row == OBJECTIVE ? line.finite(field + 1) : line.bound(field + 1);
      if (row != OTHER_FREE_ROW && vector.equals(sideVector)) {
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
      draft.constant = 0 - side;
      return;
    }
    Draft.Table rows = draft.rows;
    rows.lower[row] = rows.lower[row] == 0 ? side : rows.lower[row];
    rows.upper[row] = rows.upper[row] == 0 ? side : rows.upper[row];
    if (rows.hasImpossibleInfinity(row)) {
      throw line.error(field + 1, "no value of " + line.quoted(field) + " can reach this side");
    }
  }

  void readRange() {
    String vector = vector();
    rangeVector = rangeVector == null ? vector : rangeVector;
    for (int field = line.count() % 2; field < line.count(); field += 2) {
      int row = row(field);
      double range = line.bound(field + 1);
      if (row >= 0 && vector.equals(rangeVector) && ranges.put(row, range) != null) {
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
    dropComment(3);
    line.expect(line.count() >= 2 && line.count() <= 5, "a name, then rows with their values");
    return line.count() % 2 == 1 ? line.field(0) : "";
  }
}
