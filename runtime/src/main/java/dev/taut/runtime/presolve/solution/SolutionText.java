package dev.taut.runtime.presolve.solution;

import dev.taut.runtime.io.InputException;
import dev.taut.runtime.io.TextInput;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The lines of a solution file that are not blank, with their places for error messages. */
final class SolutionText {
  private static final Pattern BLANKS = Pattern.compile("\\s+");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  private final Path file;
  private final List<String> lines;
  private int position;

  SolutionText(Path file) {
    this.file = file;
    lines = TextInput.read(file).stripTrailing().lines().toList();
  }

  private SolutionText(SolutionText other) {
    file = other.file;
    lines = other.lines;
    position = other.position;
  }

  /** Reads on from here without moving this one. */
  SolutionText copy() {
    return new SolutionText(this);
  }

  boolean hasNext() {
    return position < lines.size();
  }

  String next() {
    while (hasNext()) {
      String line = lines.get(position++).strip();
      if (!line.isEmpty()) {
        return line;
      }
    }
    throw fault(lines.isEmpty() ? "the file is empty" : "the file ends too early");
  }

  static List<String> words(String line) {
    return List.of(BLANKS.split(line.strip(), -1));
  }

  double number(String word) {
    double value = NUMBER.matcher(word).matches() ? Double.parseDouble(word) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw fault(word, "expected a number, but found '" + word + "'");
    }
    return value;
  }

  /** A fault in the line last read. */
  InputException fault(String message) {
    return new InputException(file, position, 1, message);
  }

  InputException fault(String word, String message) {
    return new InputException(file, position, lines.get(position - 1).indexOf(word) + 1, message);
  }
}
