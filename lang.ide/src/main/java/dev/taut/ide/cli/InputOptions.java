package dev.taut.ide.cli;

import picocli.CommandLine.Mixin;
import dev.taut.lang.compile.CompileOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;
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
