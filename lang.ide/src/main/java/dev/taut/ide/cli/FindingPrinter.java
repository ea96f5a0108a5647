package dev.taut.ide.cli;

import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Passwords;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Source;
import dev.taut.runtime.io.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Prints findings for a person: the message, then the source line with a marker. */
final class FindingPrinter {
  private static final int WIDTH = 120;
  private static final long LARGEST_FILE = 100_000_000;

  private final PrintWriter out;
  private final boolean hasColour;
  private final Map<String, Optional<Source>> sources = new HashMap<>();

  FindingPrinter(PrintWriter out, boolean hasColour) {
    this.out = out;
    this.hasColour = hasColour;
  }

  void print(Finding finding) {
    Place place = finding.place();
    String colour =
        switch (finding.severity()) {
          case ERROR -> "1;31";
          case WARNING -> "1;33";
          case INFO, HINT -> "1;36";
        };
    out.println(
        paint("1", place.inCell("") + ":")
            + " "
            + paint(colour, finding.severity().label() + ":")
            + " "
            + printable(finding.message())
            + " ["
            + finding.code().label()
            + "]");
    if (place.line() > 0) {
      sources
          .computeIfAbsent(place.file(), FindingPrinter::read)
          .ifPresent(source -> quote(source, place, colour));
    }
    finding.notes().forEach(note -> out.println("  " + printable(note)));
  }

  void printConflict(Finding conflict) {
    out.println("The conflict:");
    conflict.details().proof().lines().forEach(line -> out.println("  " + printable(line)));
  }

  private void quote(Source source, Place place, String colour) {
    int mark = source.offset(place.line(), place.column());
    int lineEnd = source.offset(place.line(), Integer.MAX_VALUE);
    int start = source.offset(place.line(), 1);
    String cut = mark - start > WIDTH - WIDTH / 4 ? "..." : "";
    start = cut.isEmpty() ? start : mark - WIDTH / 2;
    int end = Math.min(lineEnd, start + WIDTH);
    int length = Math.min(source.offset(place.endLine(), place.endColumn()), end) - mark;
    int lineStart = source.offset(place.line(), 1);
    String line = Passwords.hidden(source.text().substring(lineStart, lineEnd));
    out.println(
        "  "
            + cut
            + printable(line.substring(start - lineStart, end - lineStart))
            + (end < lineEnd ? "..." : ""));
    out.println(
        " ".repeat(2 + cut.length() + mark - start)
            + paint(colour, "^" + "~".repeat(Math.max(length - 1, 0))));
  }

  /** Text from a file must not steer the terminal, and a tab would move the marker. */
  static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n]]", " ");
  }

  private String paint(String colour, String text) {
    return hasColour ? "\u001b[" + colour + "m" + text + "\u001b[0m" : text;
  }

  private static Optional<Source> read(String name) {
    try {
      Path file = Path.of(name);
      return Files.isRegularFile(file) && Files.size(file) < LARGEST_FILE
          ? Optional.of(Source.read(file))
          : Optional.empty();
    } catch (IOException | InputException | InvalidPathException unreadable) {
      return Optional.empty();
    }
  }
}
