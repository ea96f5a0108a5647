package dev.taut.lang.diagnostic;

import dev.taut.runtime.Internal;

/**
 * A stretch of a file. Lines and columns count from 1, and the end is just past the last character.
 * Line 0 means the file as a whole.
 *
 * @param cell empty, or where a table has the value: {@code Demand!B7} in a workbook, or {@code row
 *     7} of the query that the statement at this place ran
 */
public record Place(String file, int line, int column, int endLine, int endColumn, String cell) {
  public Place(String file, int line, int column, int endLine, int endColumn) {
    this(file, line, column, endLine, endColumn, "");
  }

  public static Place wholeFile(String file) {
    return new Place(file, 0, 0, 0, 0);
  }

  /** So many characters within one line. */
  public static Place inLine(String file, int line, int column, int length) {
    return line == 0 ? wholeFile(file) : new Place(file, line, column, line, column + length);
  }

  @Internal
  public Place inCell(String other) {
    return new Place(file, line, column, endLine, endColumn, other);
  }

  @Override
  public String toString() {
    return (line == 0 ? file : file + ":" + line + ":" + column)
        + (cell.isEmpty() ? "" : ":" + cell);
  }
}
