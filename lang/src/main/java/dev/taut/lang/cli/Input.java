package dev.taut.lang.cli;

import dev.taut.lang.Models;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.findings.Findings;
import dev.taut.lang.findings.Origins;
import dev.taut.lang.instantiate.Console;
import dev.taut.lang.syntax.Source;
import dev.taut.lang.validation.Compilation;
import dev.taut.lang.validation.CompileOptions;
import dev.taut.lang.validation.Settings;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.format.ProblemFiles;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.io.OutputFile;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The problem that a command works on, from a model or from a matrix file. */
final class Input {
  private final Path file;
  private final @Nullable Compilation compilation;
  private final Problem problem;

  private Input(Path file, @Nullable Compilation compilation, Problem problem) {
    this.file = file;
    this.compilation = compilation;
    this.problem = problem;
  }

  /** Reads the input and runs its statements before {@code solve}. Empty after an error. */
  static Optional<Input> run(InputOptions options, Report report) {
    return load(options, report, report.console(), true);
  }

  /** Like {@link #run}, but the model prints nothing, and may lack its data. */
  static Optional<Input> check(InputOptions options, Report report) {
    return load(options, report, Console.SILENT, false);
  }

  /** One input among several: it needs its data, but prints nothing and adds no keys. */
  static Optional<Input> silent(InputOptions options, Report report) {
    return read(options, report, Console.SILENT, true);
  }

  private static Optional<Input> load(
      InputOptions options, Report report, Console console, boolean needsData) {
    long start = System.nanoTime();
    Optional<Input> input = read(options, report, console, needsData);
    input.ifPresent(loaded -> report.putSize("size", loaded.problem.size()));
    report.putSeconds("compile", (System.nanoTime() - start) / 1e9);
    return input;
  }

  private static Optional<Input> read(
      InputOptions options, Report report, Console console, boolean needsData) {
    Optional<Input> input;
    if (ProblemFiles.isProblemFile(options.file)) {
      if (!options.data.isEmpty()) {
        throw new UsageException("-d gives data to a model, but " + options.file + " is a matrix");
      }
      Settings settings = Settings.nearestTo(options.file);
      List<Finding> notes = new ArrayList<>();
      Problem problem =
          ProblemFiles.read(options.file, note -> notes.add(Finding.of(options.file, note)));
      input = Optional.of(new Input(options.file, null, problem));
      report.add(settings.applyTo(notes));
      report.add(settings.findings());
    } else {
      CompileOptions settings =
          CompileOptions.toRun(options.data, options.seed, Path.of(""), console);
      Compilation compilation =
          new Compilation(
              Models.parse(Source.read(options.file)),
              needsData ? settings : settings.withoutNeedForData());
      input =
          compilation
              .instance()
              .map(instance -> new Input(options.file, compilation, instance.problem()));
      report.add(compilation.findings());
    }
    return input;
  }

  Path file() {
    return file;
  }

  Problem problem() {
    return problem;
  }

  /** Empty for a matrix file. */
  Optional<Compilation> compilation() {
    return Optional.ofNullable(compilation);
  }

  Origins origins() {
    return compilation()
        .flatMap(Compilation::origins)
        .orElseGet(() -> Origins.ofMatrix(problem, file));
  }

  Settings settings() {
    return compilation == null ? Settings.nearestTo(file) : compilation.settings();
  }

  List<Finding> analyse(Depth depth, Budget budget) {
    return configured(Findings.analyse(origins(), depth, budget));
  }

  /** The cause of a missing optimum. */
  List<Finding> diagnose(Budget budget) {
    return configured(Findings.diagnose(origins(), budget));
  }

  private List<Finding> configured(List<Finding> found) {
    return compilation == null ? settings().applyTo(found) : compilation.configured(found);
  }

  /**
   * Refuses an output that would take the place of an input, or of a file that the model writes.
   */
  void requireNotInput(Path output) {
    if (compilation != null
        && compilation.files().outputs().contains(output.toAbsolutePath().normalize())) {
      throw new InputException(output, "the model writes this file too; name another");
    }
    OutputFile.requireNotInput(
        output, compilation == null ? List.of(file) : compilation.files().inputs());
  }

  /** Writes the files that the model's statements have made. */
  void commitFiles() {
    compilation().ifPresent(model -> model.files().commit());
  }
}
