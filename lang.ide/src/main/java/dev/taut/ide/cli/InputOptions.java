package dev.taut.ide.cli;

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

  @Option(
      names = {"-d", "--data"},
      paramLabel = "DATA",
      description = "A data file; repeat it for several. They replace the model's own data.")
  List<Path> data = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of the model's random numbers (default: ${DEFAULT-VALUE}).")
  long seed = CompileOptions.DEFAULT_SEED;
}
