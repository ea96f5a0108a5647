package dev.taut.runtime;

import dev.taut.runtime.format.ProblemFiles;
import dev.taut.runtime.problem.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Problems from text in the LP format, without its closing {@code End}. */
public final class LpText {
  private LpText() {}

  public static Problem parse(String text) {
    try {
      Path file = Files.createTempFile("example", ".lp");
      try {
        return ProblemFiles.read(Files.writeString(file, text + "\nEnd\n"));
      } finally {
        Files.delete(file);
      }
    } catch (IOException fault) {
      throw new UncheckedIOException(fault);
    }
  }
}
