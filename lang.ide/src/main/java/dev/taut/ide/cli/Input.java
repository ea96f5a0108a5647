package dev.taut.ide.cli;

import dev.taut.lang.Models;
import dev.taut.lang.compile.BuiltModel;
import dev.taut.lang.compile.Compilation;
import dev.taut.lang.compile.CompileOptions;
import dev.taut.lang.compile.ParsedModel;
import dev.taut.lang.compile.Settings;
import dev.taut.lang.data.Layer;
import dev.taut.lang.instantiate.Console;
import dev.taut.lang.syntax.Source;
import dev.taut.runtime.format.ProblemFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Loads what a command works on, a model or a matrix file, and reports its findings. */
final class Input {
  private Input() {}

  /** Reads the input and runs its statements before {@code solve}. Empty after an error. */
  static Optional<BuiltModel> run(InputOptions options, Report report) {
    return load(options, report, report.console(), true);
  }

  /** Like {@link #run}, but the model prints nothing, and may lack its data. */
  static Optional<BuiltModel> check(InputOptions options, Report report) {
    return load(options, report, Console.SILENT, false);
  }

  /** One input among several: it needs its data, but prints nothing and adds no keys. */
  static Optional<BuiltModel> silent(InputOptions options, Report report) {
    return read(options, report, Console.SILENT, true);
  }

  /** Says so if settings change the data, since nothing on the command line shows that. */
  static ParsedModel parse(Path file, Report report) {
    ParsedModel parsed = Models.check(Source.read(file));
    List<Layer> layers = parsed.settings().layers();
    if (!layers.isEmpty()) {
      report.note(
          FindingPrinter.printable(
              Settings.FILE_NAME + " changes the data: " + Layer.describe(layers)));
    }
    return parsed;
  }

  private static Optional<BuiltModel> load(
      InputOptions options, Report report, Console console, boolean needsData) {
    long start = System.nanoTime();
    Optional<BuiltModel> input = read(options, report, console, needsData);
    input.ifPresent(loaded -> report.putSize("size", loaded.problem().size()));
    report.putSeconds("compile", (System.nanoTime() - start) / 1e9);
    return input;
  }

  private static Optional<BuiltModel> read(
      InputOptions options, Report report, Console console, boolean needsData) {
    if (ProblemFiles.isProblemFile(options.file)) {
      options.data.requireNoneFor(options.file);
      BuiltModel matrix = BuiltModel.ofMatrix(options.file);
      report.add(matrix.findings());
      return Optional.of(matrix);
    }
    CompileOptions settings = options.data.toRun(console);
    Compilation compilation =
        parse(options.file, report).compile(needsData ? settings : settings.withoutNeedForData());
    report.add(compilation.findings());
    return compilation.built();
  }
}
