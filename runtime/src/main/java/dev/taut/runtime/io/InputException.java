package dev.taut.runtime.io;

import java.nio.file.Path;

/** A mistake in a user's file, or a file that cannot be read or written. */
public final class InputException extends RuntimeException {
  private final String file;
  private final int line;
  private final int column;
  private final String reason;

  /** Lines and columns count from 1; zero means that the fault has no place within the file. */
  public InputException(String file, int line, int column, String message) {
    super(message);
    this.file = file;
    this.line = line;
    this.column = column;
    this.reason = message;
  }

  public InputException(Path file, int line, int column, String message) {
    this(file.toString(), line, column, message);
  }

  /** A fault of the file as a whole. */
  public InputException(Path file, String message) {
    this(file, 0, 0, message);
  }

  public String file() {
    return file;
  }

  public int line() {
    return line;
  }

  public int column() {
    return column;
  }

  /** The cause, without the place. */
  @Override
  public String getMessage() {
    return reason;
  }

  @Override
  public String toString() {
    return file + (line > 0 ? ":" + line + ":" + column : "") + ": " + reason;
  }
}
