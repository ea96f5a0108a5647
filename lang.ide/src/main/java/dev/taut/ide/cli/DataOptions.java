package dev.taut.ide.cli;

import dev.taut.lang.compile.CompileOptions;
import dev.taut.lang.data.Change;
import dev.taut.lang.data.Layer;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.instantiate.Console;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import picocli.CommandLine.Option;

/** The options that say which data a model gets. */
final class DataOptions {
  @Option(
      names = {"-d", "--data"},
      paramLabel = "DATA",
      description = "A data file; repeat it for several. They replace the model's own data.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--over",
      paramLabel = "DATA",
      description = "A data file whose values replace those already given, member by member.")
  List<Path> overlays = new ArrayList<>();

  @Option(
      names = "--set",
      paramLabel = "CHANGE",
      description = "Change a parameter, as in 'demand[Topeka]=300' or 'cost[*,Chicago]*=1.1'.")
  List<String> changes = new ArrayList<>();

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of the model's random numbers (default: ${DEFAULT-VALUE}).")
  long seed = CompileOptions.DEFAULT_SEED;

  CompileOptions toRun(Console console) {
    List<Change> parsed =
        changes.stream().map(text -> readOption(() -> Change.ofOption("--set", text))).toList();
    return CompileOptions.toRun(files, seed, Path.of(""), console)
        .withLayers(Layer.of(overlays, parsed));
  }

  void requireNoneFor(Path matrix) {
    String given =
        !files.isEmpty()
            ? "-d"
            : !overlays.isEmpty() ? "--over" : !changes.isEmpty() ? "--set" : "";
    if (!given.isEmpty()) {
      throw new UsageException(given + " gives data to a model, but " + matrix + " is a matrix");
    }
  }

  /** Makes a mistake in an option's own text a wrong usage. */
  static <T> T readOption(Supplier<T> reader) {
    try {
      return reader.get();
    } catch (ModelError error) {
      Finding fault = error.findings().get(0);
      throw new UsageException(fault.place() + ": " + fault.message());
    }
  }
}
