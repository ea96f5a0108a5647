package dev.taut.lang.table;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.value.BadValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The records of an input table, cut down to the fields that were asked for, in their order. */
record TableRecords(String file, List<String> fields, List<List<Cell>> rows) {
  /** The field that counts the records, unless the table has one of that name. */
  static final String RECORD_NUMBER = "RECNO";

  /**
   * A field's text; if it is marked as text, it is a string even where it looks like a number. Its
   * line is 0 in a file without lines.
   */
  record Cell(String text, boolean isText, int line, int column) {}

  Place place(Cell cell) {
    return Place.inLine(file, cell.line(), cell.column(), 1);
  }

  ModelError fault(Cell cell, String message) {
    return new ModelError(Code.DATA_ERROR, place(cell), message);
  }

  /**
   * The position of a field in a header, or -1. An exact match wins; otherwise letter case, spaces
   * and underscores do not count.
   */
  static int find(String field, List<String> header) {
    List<String> names =
        header.contains(field) ? header : header.stream().map(TableRecords::loosely).toList();
    String wanted = header.contains(field) ? field : loosely(field);
    if (names.indexOf(wanted) != names.lastIndexOf(wanted)) {
      throw new BadValue("the table has two fields that could be `" + field + "`");
    }
    return names.indexOf(wanted);
  }

  static BadValue missing(String field, List<String> header, Path file) {
    String suggestion = Spelling.suggestion(field, header);
    return new BadValue(
        file
            + " has no field `"
            + field
            + "`"
            + (suggestion.isEmpty() && !header.isEmpty()
                ? "; it has "
                    + String.join(", ", header.subList(0, Math.min(header.size(), Limits.ERRORS)))
                : suggestion));
  }

  /** Adds the fields of a record. A position of -1 stands for the record's number. */
  void add(List<Cell> cells, int[] positions) {
    List<Cell> row = new ArrayList<>(positions.length);
    for (int at : positions) {
      int line = cells.isEmpty() ? 0 : cells.get(0).line();
      row.add(at < 0 ? new Cell(Integer.toString(rows.size() + 1), false, line, 1) : cells.get(at));
    }
    rows.add(row);
  }

  private static String loosely(String name) {
    return name.replaceAll("[\\h_]", "").toLowerCase(Locale.ROOT);
  }
}
