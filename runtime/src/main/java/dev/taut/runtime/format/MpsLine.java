package dev.taut.runtime.format;

import dev.taut.runtime.io.InputException;
import dev.taut.runtime.io.TextInput;
import java.util.Locale;

/** The current line of an MPS file, split into its nonblank fields. */
final class MpsLine {
  private static final int MAX_FIELDS = 8;

  /** Where each field of the fixed layout starts and ends. */
  private static final int[] FIXED_FIELDS = {1, 3, 4, 12, 14, 22, 24, 36, 39, 47, 49, 61};

  private static final int ROW_FIELD = FIXED_FIELDS[4];

  private final CharSource source;
  private final boolean fixed;
  private final char[] text = new char[CharSource.MAX_PIECE];
  private final int[] starts = new int[MAX_FIELDS];
  private final String[] fields = new String[MAX_FIELDS];
  private int length;
  private int count;
  private int number = 1;

  MpsLine(CharSource source, boolean fixed) {
    this.source = source;
    this.fixed = fixed;
  }

  /** Moves to the next line that is not a comment or blank, if there is one. */
  boolean next() {
    count = 0;
    while (count == 0 && source.peek() != CharSource.END) {
      readText();
      if (length > 0 && text[0] != '*') {
        if (!fixed || !isIndented() || !splitByPosition()) {
          splitAtBlanks();
        }
      }
    }
    return count > 0;
  }

  boolean isIndented() {
    return TextInput.isBlank(text[0]);
  }

  /** Whether the fixed layout's field for a name is empty, which repeats the name above it. */
  boolean leavesNameBlank() {
    return fixed && starts[0] >= ROW_FIELD;
  }

  int lineNumber() {
    return number;
  }

  int count() {
    return count;
  }

  String field(int index) {
    return fields[index];
  }

  String keyword(int index) {
    return fields[index].toUpperCase(Locale.ROOT);
  }

  String quoted(int index) {
    return FileNumbers.quoted(fields[index]);
  }

  /** A number that may stand for infinity. */
  double bound(int index) {
    return FileNumbers.asBound(number(index));
  }

  double finite(int index) {
    double value = number(index);
    if (Double.isInfinite(value)) {
      throw error(index, "this number must be finite");
    }
    return value;
  }

  /** Drops a comment that starts with a dollar sign in this field. */
  void dropCommentAt(int index) {
    if (index < count && fields[index].startsWith("$")) {
      count = index;
    }
  }

  void expect(boolean holds, String form) {
    if (!holds) {
      throw error(0, "expected " + form);
    }
  }

  InputException error(int index, String message) {
    return source.error(number, index < count ? starts[index] + 1 : 1, message);
  }

  private double number(int index) {
    double value = FileNumbers.parse(fields[index]);
    if (Double.isNaN(value)) {
      throw error(index, FileNumbers.complaint(fields[index]));
    }
    return value;
  }

  private void readText() {
    number = source.line();
    length = 0;
    while (source.peek() != CharSource.END) {
      char character = source.take();
      if (character == '\n') {
        return;
      }
      if (length == text.length) {
        throw source.error(number, 1, "this line is longer than " + text.length + " characters");
      }
      text[length++] = character;
    }
  }

  private void splitAtBlanks() {
    count = 0;
    for (int at = 0; at < length && count < MAX_FIELDS; at++) {
      int start = at;
      while (at < length && !TextInput.isBlank(text[at])) {
        at++;
      }
      addField(start, at);
    }
  }

  /** Fails if text stands between the fields. */
  private boolean splitByPosition() {
    int at = 0;
    for (int k = 0; k < FIXED_FIELDS.length; k += 2) {
      int end = Math.min(FIXED_FIELDS[k + 1], length);
      while (at < end && TextInput.isBlank(text[at])) {
        at++;
      }
      if (at < end && at < FIXED_FIELDS[k]) {
        return false;
      }
      int last = end;
      while (last > at && TextInput.isBlank(text[last - 1])) {
        last--;
      }
      addField(at, last);
      at = end;
    }
    return at == length || TextInput.isBlank(text[at]);
  }

  private void addField(int start, int end) {
    if (start < end) {
      starts[count] = start;
      fields[count++] = new String(text, start, end - start);
    }
  }
}
