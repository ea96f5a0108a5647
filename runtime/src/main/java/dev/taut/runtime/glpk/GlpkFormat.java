package dev.taut.runtime.glpk;

import dev.taut.runtime.Internal;
import dev.taut.runtime.format.GlpkDialect;
import dev.taut.runtime.format.ReadingNote;
import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.problem.Problem;
import java.nio.file.Path;
import java.util.function.Consumer;

/** glpsol's formats for a problem. The file's name plays no part. */
@Internal
public enum GlpkFormat {
  FIXED_MPS,
  FREE_MPS,
  LP,
  GLP;

  public Formulation read(Path file, Consumer<ReadingNote> notes) {
    return switch (this) {
      case FIXED_MPS, FREE_MPS -> GlpkDialect.readMps(file, notes);
      case LP -> GlpkDialect.readLp(file);
      case GLP -> Formulation.of(GlpReader.read(file));
    };
  }

  public void write(Problem problem, Path file) {
    if (!problem.sets().isEmpty()) {
      throw new InputException(file, "glpsol's formats cannot hold SOS sets; use `taut compile`");
    }
    GlpkText.write(
        file,
        out -> {
          switch (this) {
            case FIXED_MPS, FREE_MPS -> new GlpkMpsWriter(problem, this == FIXED_MPS, out).write();
            case LP -> new GlpkLpWriter(problem, out).write();
            case GLP -> new GlpWriter(problem, out).write();
          }
        });
  }
}
