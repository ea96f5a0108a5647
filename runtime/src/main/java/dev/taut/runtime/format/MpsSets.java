package dev.taut.runtime.format;

import dev.taut.runtime.format.Draft.SetDraft;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Special ordered sets in their MPS dialects. A set starts with {@code S1 [SOS] [name] [priority]},
 * and a member is {@code [set] column [weight]} or {@code column:weight}. Markers in COLUMNS can
 * enclose a set too.
 */
final class MpsSets {
  private final MpsLine line;
  private final Draft draft;
  private final Map<String, SetDraft> byName = new HashMap<>();
  private @Nullable SetDraft current;

  MpsSets(MpsLine line, Draft draft) {
    this.line = line;
    this.draft = draft;
  }

  void openMarked() {
    boolean typed = line.count() == 4;
    open(line.field(typed ? 1 : 0), typed ? type() : 1);
  }

  void closeMarked() {
    current = null;
  }

  void addIfMarked(int column) {
    if (current != null) {
      add(current, column, current.size() + 1, 0);
    }
  }

  void read() {
    boolean namesSet = line.count() > 1 && byName.containsKey(line.field(0)) && isColumn(1);
    boolean namesColumn = current != null && isColumn(0) && (line.count() == 1 || endsInWeight());
    if (namesSet && !(namesColumn && line.count() == 2)) {
      readMember(byName.get(line.field(0)), 1);
    } else if (!namesColumn && line.keyword(0).matches("S[0-9]")) {
      int nameField = line.count() > 2 && line.keyword(1).equals("SOS") ? 2 : 1;
      boolean named = nameField < line.count();
      open(named ? line.field(nameField) : "sos" + (draft.sets.size() + 1), type());
    } else {
      readMember(current, 0);
    }
  }

  private boolean endsInWeight() {
    return line.count() == 2 && !Double.isNaN(FileNumbers.parse(line.field(1)));
  }

  private boolean isColumn(int field) {
    return draft.columns.find(line.field(field)) >= 0;
  }

  private int type() {
    return switch (line.keyword(0)) {
      case "S1" -> 1;
      case "S2" -> 2;
      default -> throw line.error(0, "a set's type is S1 or S2, not " + line.quoted(0));
    };
  }

  private void open(String name, int type) {
    current = new SetDraft(name, line.lineNumber(), type);
    byName.put(name, current);
    draft.sets.add(current);
  }

  private void readMember(@Nullable SetDraft set, int field) {
    if (set == null) {
      throw line.error(0, "expected S1 or S2 to start a set");
    }
    line.expect(line.count() <= field + 2, "a column and its weight");
    String name = line.field(field);
    double weight = line.count() > field + 1 ? line.finite(field + 1) : set.size() + 1;
    int colon = name.lastIndexOf(':');
    if (!isColumn(field) && colon > 0 && line.count() == field + 1) {
      weight = FileNumbers.parse(name.substring(colon + 1));
      line.expect(Double.isFinite(weight), "a finite weight after the colon");
      name = name.substring(0, colon);
    }
    int column = draft.columns.find(name);
    if (column < 0) {
      throw line.error(field, "there is no column " + FileNumbers.quoted(name) + " in COLUMNS");
    }
    add(set, column, weight, field);
  }

  private void add(SetDraft set, int column, double weight, int field) {
    set.add(
        column,
        weight,
        message -> {
          throw line.error(field, message);
        });
  }
}
