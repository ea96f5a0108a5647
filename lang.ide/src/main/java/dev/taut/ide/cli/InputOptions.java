package dev.taut.ide.cli;

import java.nio.file.Path;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The arguments that name a model with its data, or a matrix file. */
final class InputOptions {
  @Parameters(
      index = "0",
      paramLabel = "INPUT",
      description = "A MathProg model, or an .mps or .lp file, plain or .gz.")
  Path file;

  @Mixin DataOptions data = new DataOptions();
}
