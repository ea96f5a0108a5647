package dev.taut.runtime.format;

import dev.taut.runtime.Internal;
import dev.taut.runtime.forms.Formulation;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Reads MPS and LP files with the meaning that glpsol gives them, where solvers differ. */
@Internal
public final class GlpkDialect {
  private GlpkDialect() {}

  /**
   * The objective's right-hand side is its constant, a marked integer keeps its upper bound of 1
   * until another is given, and a negative upper bound leaves the lower one at 0.
   */
  public static Formulation readMps(Path file, Consumer<ReadingNote> notes) {
    return MpsReader.read(file, true, notes).formulation();
  }

  /**
   * A row without a name is named for its line, and a binary keeps the bounds that it was given.
   */
  public static Formulation readLp(Path file) {
    return LpReader.read(file, true).formulation();
  }
}
