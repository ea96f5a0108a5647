package dev.taut.runtime.io;

import java.io.IOException;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;

/** Drops the byte-order mark, ends all lines alike, and refuses what is not text. */
final class CleanReader extends Reader {
  static final char BYTE_ORDER_MARK = 0xFEFF;
  static final char DOS_END_OF_FILE = 0x1A;

  private final Path file;
  private final Reader source;
  private boolean started;
  private boolean afterReturn;

  CleanReader(Path file, Reader source) {
    this.file = file;
    this.source = source;
  }

  @Override
  public int read(char[] target, int offset, int length) {
    int kept = 0;
    while (kept == 0 && length > 0) {
      int count = readRaw(target, offset, length);
      if (count < 0) {
        return -1;
      }
      int from = !started && target[offset] == BYTE_ORDER_MARK ? offset + 1 : offset;
      started = true;
      kept = clean(target, from, offset + count, offset) - offset;
    }
    return kept;
  }

  private int clean(char[] text, int from, int to, int destination) {
    int end = destination;
    boolean skipNewline = afterReturn;
    for (int at = from; at < to; at++) {
      char character = text[at];
      if (character >= ' ') {
        text[end++] = character;
      } else if (character == '\r' || character == '\n') {
        if (character == '\r' || !skipNewline) {
          text[end++] = '\n';
        }
      } else if (character < 0x07) {
        throw new InputException(file, "this is a binary file, not text");
      } else if (character != DOS_END_OF_FILE) {
        text[end++] = character;
      }
      skipNewline = character == '\r';
    }
    afterReturn = skipNewline;
    return end;
  }

  private int readRaw(char[] target, int offset, int length) {
    try {
      return source.read(target, offset, length);
    } catch (CharacterCodingException fault) {
      throw new InputException(file, "the file starts as UTF-16 text, but is cut short or damaged");
    } catch (IOException fault) {
      throw FileFaults.reading(file, fault);
    }
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
