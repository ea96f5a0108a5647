package dev.taut.lang.diagnostic;

/**
 * A stretch of a file. Lines and columns count from 1, and the end is just past the last character.
 * Line 0 means the file as a whole.
 */
public record Place(String file, int line, int column, int endLine, int endColumn) {
  public static Place wholeFile(String file) {
    return new Place(file, 0, 0, 0, 0);
  }

  /** So many characters within one line. */
  public static Place inLine(String file, int line, int column, int length) {
    return line == 0 ? wholeFile(file) : new Place(file, line, column, line, column + length);
  }

  @Override
  public String toString() {
    return line == 0 ? file : file + ":" + line + ":" + column;
  }
}
