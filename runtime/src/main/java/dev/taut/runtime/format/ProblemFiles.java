package dev.taut.runtime.format;

import dev.taut.runtime.Internal;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.io.OutputFile;
import dev.taut.runtime.problem.Problem;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;

/**
 * Reads and writes problems as MPS or CPLEX LP files. The name decides: {@code .mps} or {@code .lp}
 * in any letter case, then {@code .gz} if compressed. Faults are {@link InputException}s.
 */
public final class ProblemFiles {
  private ProblemFiles() {}

  public static boolean isProblemFile(Path file) {
    return hasExtension(file, ".mps") || hasExtension(file, ".lp");
  }

  public static Problem read(Path file) {
    return read(file, note -> {});
  }

  @Internal
  public static Problem read(Path file, Consumer<ReadingNote> notes) {
    return formulate(file, notes).formulation().problem();
  }

  /** The problem, with the helpers for its indicators and semi-continuous columns told apart. */
  @Internal
  public static MatrixFile formulate(Path file, Consumer<ReadingNote> notes) {
    return isMps(file) ? MpsReader.read(file, false, notes) : LpReader.read(file, false);
  }

  /** Writes the file whole or not at all. Names that the format forbids become legal ones. */
  public static void write(Problem problem, Path file) {
    OutputFile.write(file, contents(problem, file));
  }

  /** What {@link #write} would put in the file. */
  @Internal
  public static OutputFile.Body contents(Problem problem, Path file) {
    return isMps(file)
        ? stream -> new MpsWriter(problem, file, stream).write()
        : stream -> new LpWriter(problem, stream).write();
  }

  static boolean isMps(Path file) {
    if (!isProblemFile(file)) {
      throw new InputException(file, "the name must end in .mps, .lp, .mps.gz or .lp.gz");
    }
    return hasExtension(file, ".mps");
  }

  private static boolean hasExtension(Path file, String extension) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return name.endsWith(extension) || name.endsWith(extension + ".gz");
  }
}
