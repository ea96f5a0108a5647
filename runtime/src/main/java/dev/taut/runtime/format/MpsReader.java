package dev.taut.runtime.format;

import dev.taut.runtime.io.InputException;
import dev.taut.runtime.problem.Sense;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads fixed and free MPS. */
final class MpsReader {
  private enum Section {
    NAME,
    OBJSENSE,
    OBJNAME,
    ROWS,
    COLUMNS,
    RHS,
    RANGES,
    BOUNDS,
    SOS,
    INDICATORS,
    ENDATA
  }

  private final MpsLine line;
  private final Draft draft;
  private final Draft.Entries entries = new Draft.Entries();
  private final MpsSides sides;
  private final MpsBounds bounds;
  private final MpsSets sets;
  private final Set<String> freeRows = new HashSet<>();
  private final BitSet costGiven = new BitSet();
  private Section section = Section.NAME;
  private boolean objectiveChosen;
  private boolean inIntegers;

  private MpsReader(MpsLine line, Draft draft) {
    this.draft = draft;
    this.line = line;
    this.sides = new MpsSides(line, draft, freeRows);
    this.bounds = new MpsBounds(line, draft);
    this.sets = new MpsSets(line, draft);
  }

  /** Only blank names and names with blanks need the fixed layout; they never pass as free MPS. */
  static MatrixFile read(Path file, boolean isGlpk, Consumer<ReadingNote> notes) {
    try {
      return read(file, false, new Draft(isGlpk), notes);
    } catch (InputException asFree) {
      if (asFree.line() == 0 || !Files.isRegularFile(file)) {
        throw asFree;
      }
      try {
        return read(file, true, new Draft(isGlpk), notes);
      } catch (InputException asFixed) {
        throw asFixed.line() > asFree.line() ? asFixed : asFree;
      }
    }
  }

  private static MatrixFile read(
      Path file, boolean fixed, Draft draft, Consumer<ReadingNote> notes) {
    try (CharSource source = new CharSource(file)) {
      MatrixFile problem = new MpsReader(new MpsLine(source, fixed), draft).readSections(notes);
      source.drain();
      return problem;
    }
  }

  private MatrixFile readSections(Consumer<ReadingNote> notes) {
    while (section != Section.ENDATA) {
      if (!line.next()) {
        throw line.error(0, "the file ends without ENDATA; it may be cut short");
      }
      if (!startsSection()) {
        readData();
      }
    }
    // CPLEX puts a quadratic objective after the end of the linear part.
    while (line.next()) {
      refuseUnsupported();
    }
    if (draft.columns.size() > 0) {
      entries.endLine();
    }
    sides.applyRanges();
    bounds.applyDefaults().forEach(notes);
    return draft.finish(entries.matrix().transpose(draft.rows.size()));
  }

  /** Free MPS need not indent its data, so a heading is known by its word and its length. */
  private boolean startsSection() {
    if (line.isIndented()) {
      return false;
    }
    Section next = heading();
    if (next == null || (line.count() > 2 && section != Section.NAME)) {
      if (line.count() <= 2) {
        refuseUnsupported();
      }
      boolean inSense = section == Section.OBJSENSE || section == Section.OBJNAME;
      if (section == Section.NAME || (line.count() == 1 && !inSense)) {
        throw line.error(0, line.quoted(0) + " is not a section of an MPS file");
      }
      return false;
    }
    if (line.count() == 2 && next.compareTo(Section.ROWS) >= 0) {
      return false;
    }
    section = next;
    if (line.count() > 1) {
      readHeaderValue(1);
    }
    return true;
  }

  private @Nullable Section heading() {
    return switch (line.keyword(0)) {
      case "NAME" -> Section.NAME;
      case "OBJSENSE", "OBJSENS" -> Section.OBJSENSE;
      case "OBJNAME" -> Section.OBJNAME;
      case "ROWS", "LAZYCONS", "USERCUTS" -> Section.ROWS;
      case "COLUMNS" -> Section.COLUMNS;
      case "RHS" -> Section.RHS;
      case "RANGES" -> Section.RANGES;
      case "BOUNDS" -> Section.BOUNDS;
      case "SOS", "SETS" -> Section.SOS;
      case "INDICATORS" -> Section.INDICATORS;
      case "ENDATA" -> Section.ENDATA;
      default -> null;
    };
  }

  private void refuseUnsupported() {
    String what =
        switch (line.keyword(0)) {
          case "QUADOBJ", "QMATRIX", "QSECTION", "QCMATRIX" -> "quadratic terms";
          case "CSECTION" -> "cones";
          case "GENCONS", "PWLOBJ" -> "general constraints and piecewise objectives";
          default -> "";
        };
    if (!what.isEmpty()) {
      throw line.error(0, what + " (section " + line.keyword(0) + ") are not supported");
    }
  }

  private void readData() {
    switch (section) {
      case ROWS -> readRow();
      case COLUMNS -> readColumn();
      case RHS -> sides.readRightHandSide();
      case RANGES -> sides.readRange();
      case BOUNDS -> bounds.read();
      case SOS -> sets.read();
      case INDICATORS -> readIndicator();
      case OBJSENSE, OBJNAME -> readHeaderValue(0);
      default -> throw line.error(0, "expected a section such as ROWS, at the start of the line");
    }
  }

  private void readIndicator() {
    line.expect(
        line.count() == 4 && line.keyword(0).equals("IF"), "IF, a row, a column, and 0 or 1");
    int row = draft.rows.find(line.field(1));
    int column = draft.columns.find(line.field(2));
    if (row < 0 || column < 0) {
      throw row < 0
          ? line.error(1, "there is no constraint " + line.quoted(1) + " in ROWS")
          : line.error(2, "there is no column " + line.quoted(2) + " in COLUMNS");
    }
    InputException place = line.error(1, "");
    draft.switches.indicate(
        row,
        column,
        line.finite(3),
        message -> {
          throw new InputException(place.file(), place.line(), place.column(), message);
        });
  }

  private void readHeaderValue(int field) {
    if (section == Section.NAME) {
      draft.name = line.field(field);
    } else if (section == Section.OBJNAME) {
      if (!freeRows.isEmpty()) {
        throw line.error(0, "OBJNAME must come before ROWS");
      }
      draft.objectiveName = line.field(field);
      objectiveChosen = true;
    } else {
      draft.sense =
          switch (line.keyword(field)) {
            case "MAX", "MAXIMIZE", "MAXIMISE" -> Sense.MAXIMIZE;
            case "MIN", "MINIMIZE", "MINIMISE" -> Sense.MINIMIZE;
            default -> throw line.error(field, "expected MIN or MAX, not " + line.quoted(field));
          };
    }
  }

  private void readRow() {
    line.dropCommentAt(2);
    line.expect(line.count() == 2, "a row's type and its name");
    String name = line.field(1);
    if (draft.rows.find(name) >= 0 || freeRows.contains(name)) {
      throw line.error(1, "there is already a row named " + line.quoted(1));
    }
    switch (line.keyword(0)) {
      case "E" -> draft.rows.add(name, line.lineNumber(), 0, 0);
      case "L" -> draft.rows.add(name, line.lineNumber(), Double.NEGATIVE_INFINITY, 0);
      case "G" -> draft.rows.add(name, line.lineNumber(), 0, Double.POSITIVE_INFINITY);
      case "N" -> {
        freeRows.add(name);
        draft.objectiveName = objectiveChosen ? draft.objectiveName : name;
        objectiveChosen = true;
      }
      default -> throw line.error(0, "a row's type is N, L, G or E, not " + line.quoted(0));
    }
  }

  private void readColumn() {
    if (line.count() >= 3 && line.field(line.count() - 2).equals("'MARKER'")) {
      readMarker();
      return;
    }
    sides.dropComment();
    int column = draft.columns.size() - 1;
    int first = column >= 0 && line.leavesNameBlank() ? 0 : 1;
    line.expect(
        line.count() == first + 2 || line.count() == first + 4,
        "a column, then rows with their values");
    if (first == 1 && (column < 0 || !draft.columns.name(column).equals(line.field(0)))) {
      column = startColumn();
    }
    for (int field = first; field < line.count(); field += 2) {
      int row = sides.row(field);
      double value = line.finite(field + 1);
      if (row >= 0 ? draft.rows.lastEntry[row] == column : isCostGivenAgain(row, column)) {
        String name = FileNumbers.quoted(draft.columns.name(column));
        throw line.error(field, name + " has a second value in " + line.quoted(field));
      }
      if (row >= 0) {
        draft.rows.lastEntry[row] = column;
        entries.add(row, value);
      } else if (row == MpsSides.OBJECTIVE) {
        costGiven.set(column);
        draft.columns.value[column] = value;
      }
    }
  }

  private boolean isCostGivenAgain(int row, int column) {
    return row == MpsSides.OBJECTIVE && costGiven.get(column);
  }

  private int startColumn() {
    if (draft.columns.find(line.field(0)) >= 0) {
      throw line.error(0, "the lines of the column " + line.quoted(0) + " must stand together");
    }
    if (draft.columns.size() > 0) {
      entries.endLine();
    } else if (objectiveChosen && !freeRows.contains(draft.objectiveName)) {
      throw line.error(0, "OBJNAME names " + draft.objectiveName + ", which is not an N row");
    }
    int column = draft.columns.add(line.field(0), line.lineNumber(), 0, Double.POSITIVE_INFINITY);
    if (inIntegers) {
      draft.integers.set(column);
      bounds.addMarked(column);
    }
    sets.addIfMarked(column);
    return column;
  }

  private void readMarker() {
    int last = line.count() - 1;
    switch (line.keyword(last)) {
      case "'INTORG'" -> inIntegers = true;
      case "'INTEND'" -> inIntegers = false;
      case "'SOSORG'" -> sets.openMarked();
      case "'SOSEND'" -> sets.closeMarked();
      default -> throw line.error(last, "the marker " + line.quoted(last) + " is not supported");
    }
  }
}
