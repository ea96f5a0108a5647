package dev.taut.lang.syntax;

import dev.taut.lang.diagnostic.Place;
import dev.taut.runtime.io.TextInput;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The text of a file under the name that findings show. */
public final class Source {
  private final Path path;
  private final String text;
  private volatile int @Nullable [] lineStarts;

  public Source(Path path, String text) {
    this.path = path;
    this.text = text;
  }

  public static Source read(Path path) {
    return new Source(path, TextInput.read(path));
  }

  /** A file's name without its extension. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }

  public Path path() {
    return path;
  }

  public String text() {
    return text;
  }

  /** A path that is given relative to this file's folder. */
  public Path beside(String name) {
    return path.resolveSibling(name);
  }

  public Place place(int start, int end) {
    int line = lineOf(start);
    int endLine = lineOf(end);
    int[] starts = lineStarts();
    return new Place(
        path.toString(),
        line + 1,
        start - starts[line] + 1,
        endLine + 1,
        end - starts[endLine] + 1);
  }

  /** The place of some text, with the whole of its lines if nothing else stands in them. */
  public Place wholeLines(int start, int end) {
    Place place = place(start, end);
    int lineStart = offset(place.line(), 1);
    int nextLine = offset(place.endLine() + 1, 1);
    return (text.substring(lineStart, start) + text.substring(end, nextLine)).isBlank()
        ? place(lineStart, nextLine)
        : place;
  }

  /** The offset of a line and column that count from 1, or of the nearest place that exists. */
  public int offset(int line, int column) {
    int[] starts = lineStarts();
    if (line > starts.length) {
      return text.length();
    }
    int start = starts[Math.max(line, 1) - 1];
    int end = line < starts.length ? starts[Math.max(line, 1)] - 1 : text.length();
    if (end > start && text.startsWith("\r\n", end - 1)) {
      end--;
    }
    return start + Math.min(Math.max(column - 1, 0), end - start);
  }

  private int lineOf(int offset) {
    int found = Arrays.binarySearch(lineStarts(), offset);
    return found >= 0 ? found : -found - 2;
  }

  private int[] lineStarts() {
    int[] starts = lineStarts;
    if (starts == null) {
      IntStream.Builder found = IntStream.builder().add(0);
      for (int at = 0; at < text.length(); at++) {
        char character = text.charAt(at);
        if (character == '\n' || (character == '\r' && !text.startsWith("\n", at + 1))) {
          found.add(at + 1);
        }
      }
      starts = found.build().toArray();
      lineStarts = starts;
    }
    return starts;
  }
}
