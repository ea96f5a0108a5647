package dev.taut.runtime.format;

import dev.taut.runtime.io.FileFaults;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.io.TextInput;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;

/** The characters of a file, with their place and a short look ahead. */
final class CharSource implements AutoCloseable {
  static final int END = -1;

  /** The most characters in an MPS line or an LP name. */
  static final int MAX_PIECE = 1 << 16;

  private final Path file;
  private final Reader reader;
  private final char[] buffer = new char[1 << 15];
  private int position;
  private int limit;
  private int line = 1;
  private int column = 1;

  CharSource(Path file) {
    this.file = file;
    this.reader = TextInput.open(file);
  }

  int line() {
    return line;
  }

  int column() {
    return column;
  }

  int peek() {
    return peek(0);
  }

  int peek(int ahead) {
    while (position + ahead >= limit) {
      if (!fill()) {
        return END;
      }
    }
    return buffer[position + ahead];
  }

  /** Takes the character that {@link #peek} has shown. */
  char take() {
    char character = buffer[position++];
    if (character == '\n') {
      line++;
      column = 0;
    }
    column++;
    return character;
  }

  /** Reads to the end, since a compressed file's checksum comes last. */
  void drain() {
    while (peek() != END) {
      position = limit;
    }
  }

  InputException error(int atLine, int atColumn, String message) {
    return new InputException(file, atLine, atColumn, message);
  }

  private boolean fill() {
    System.arraycopy(buffer, position, buffer, 0, limit - position);
    limit -= position;
    position = 0;
    try {
      int count = reader.read(buffer, limit, buffer.length - limit);
      limit += Math.max(count, 0);
      return count >= 0;
    } catch (IOException fault) {
      throw FileFaults.reading(file, fault);
    }
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException fault) {
      throw FileFaults.reading(file, fault);
    }
  }
}
