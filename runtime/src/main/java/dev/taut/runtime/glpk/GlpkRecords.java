package dev.taut.runtime.glpk;

import dev.taut.runtime.format.FileNumbers;
import dev.taut.runtime.io.FileFaults;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.io.TextInput;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;

/** The lines of GLPK's own files. Each starts with a letter; {@code c} is a comment. */
final class GlpkRecords implements AutoCloseable {
  private final Path file;
  private final BufferedReader reader;
  private String line = "";
  private int lineNumber;
  private int start;
  private int end;

  GlpkRecords(Path file) {
    this.file = file;
    this.reader = new BufferedReader(TextInput.open(file));
  }

  /** Moves to the next record, and gives its first word. */
  String next() {
    if (hasWord()) {
      throw error("this line has too many fields");
    }
    while (true) {
      line = readLine();
      end = 0;
      String first = hasWord() ? word("a letter") : "c";
      if (!first.equals("c")) {
        return first;
      }
    }
  }

  private String readLine() {
    try {
      String next = reader.readLine();
      if (next == null) {
        throw error("the file ends without its line `e`; it may be cut short");
      }
      lineNumber++;
      return next;
    } catch (IOException fault) {
      throw FileFaults.reading(file, fault);
    }
  }

  private boolean hasWord() {
    start = end;
    while (start < line.length() && TextInput.isBlank(line.charAt(start))) {
      start++;
    }
    return start < line.length();
  }

  String word(String what) {
    if (!hasWord()) {
      throw error("expected " + what);
    }
    end = start;
    while (end < line.length() && !TextInput.isBlank(line.charAt(end))) {
      end++;
    }
    return line.substring(start, end);
  }

  /** The rest of the line, since glpsol writes names with blanks. */
  String name() {
    word("a name");
    end = line.length();
    return line.substring(start).strip();
  }

  /** One of these letters. */
  char letter(String allowed, String what) {
    String word = word(what);
    if (word.length() > 1 || !allowed.contains(word)) {
      throw expected(what + " (" + String.join(", ", allowed.split("")) + ")");
    }
    return word.charAt(0);
  }

  double number() {
    String word = word("a number");
    double value = FileNumbers.parse(word);
    if (!Double.isFinite(value)) {
      throw error(FileNumbers.complaint(word));
    }
    return value;
  }

  int integer(String what, int least, int most) {
    double value = FileNumbers.parse(word(what));
    if (!(value >= least && value <= most) || value != Math.rint(value)) {
      throw expected(what + " from " + least + " to " + most);
    }
    return (int) value;
  }

  /** Refuses the last word. */
  InputException expected(String what) {
    return error("expected " + what + ", not " + FileNumbers.quoted(line.substring(start, end)));
  }

  InputException error(String message) {
    return new InputException(file, Math.max(lineNumber, 1), start + 1, message);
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
