package dev.taut.lang.data;

import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.value.BadValue;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The records of an input table, cut down to the fields that were asked for, in their order. */
record Table(String file, List<Row> rows) {
  /** The field that counts the records, unless the table has one of that name. */
  static final String RECORD_NUMBER = "RECNO";

  record Row(int line, List<Cell> cells) {}

  /** A field's text; if it is marked as text, it is a string even where it looks like a number. */
  record Cell(String text, boolean isText) {}

  /**
   * The position of a field in a header, or -1. An exact match wins; otherwise letter case, spaces
   * and underscores do not count.
   */
  static int find(String field, List<String> header) {
    List<String> names =
        header.contains(field) ? header : header.stream().map(Table::loosely).toList();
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

  /** Picks the fields out of a record. A position of -1 stands for the record's number. */
  static Row pick(int line, int number, List<Cell> cells, int[] positions) {
    return new Row(
        line,
        Arrays.stream(positions)
            .mapToObj(at -> at < 0 ? new Cell(Integer.toString(number), false) : cells.get(at))
            .toList());
  }

  private static String loosely(String name) {
    return name.replaceAll("[\\h_]", "").toLowerCase(Locale.ROOT);
  }
}
