package dev.taut.ide.cli;

import dev.taut.ide.glpsol.GlpsolArguments;
import dev.taut.ide.glpsol.GlpsolArguments.Role;
import dev.taut.ide.glpsol.GlpsolLog;
import dev.taut.ide.glpsol.GlpsolSolve;
import dev.taut.ide.glpsol.GlpsolView;
import dev.taut.lang.compile.BuiltModel;
import dev.taut.lang.compile.Compilation;
import dev.taut.lang.compile.CompileOptions;
import dev.taut.lang.compile.Conclusion;
import dev.taut.lang.compile.ParsedModel;
import dev.taut.lang.data.Layer;
import dev.taut.lang.data.ModelFiles;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.evaluate.Answer;
import dev.taut.lang.instantiate.Console;
import dev.taut.runtime.basis.OptimalBasis;
import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.forms.MissingBound;
import dev.taut.runtime.glpk.GlpkFormat;
import dev.taut.runtime.glpk.GlpkSolution;
import dev.taut.runtime.glpk.GlpkSolutionFile;
import dev.taut.runtime.glpk.PrintedRanges;
import dev.taut.runtime.glpk.PrintedSolution;
import dev.taut.runtime.io.FileFaults;
import dev.taut.runtime.io.OutputFile;
import dev.taut.runtime.io.TextInput;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.units.Units;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** One call of {@code taut glpsol}, in glpsol's order: read, write the problem, solve, report. */
final class GlpsolJob {
  private static final Path TERMINAL = Path.of("/dev/stdout");

  private final GlpsolArguments arguments;
  private final GlpsolLog log;
  private final Report report;
  private final StringBuilder displayed = new StringBuilder();
  private final Console console;

  /** Nothing may overwrite these. A model may overwrite its own tables, as rolling solves do. */
  private final List<Path> inputs = new ArrayList<>();

  GlpsolJob(GlpsolArguments arguments, GlpsolLog log, Report report) {
    this.arguments = arguments;
    this.log = log;
    this.report = report;
    this.console =
        new Console(
            arguments.file(Role.DISPLAY).isPresent() ? displayed::append : log::print, log::print);
    arguments.file(Role.INPUT).ifPresent(inputs::add);
    inputs.addAll(arguments.data);
  }

  ExitStatus run(List<String> words) {
    arguments.outputs().forEach(output -> OutputFile.requireNotInput(output, inputs));
    arguments.file(Role.LOG).ifPresent(log::copyTo);
    log.say(GlpsolCommand.banner());
    log.say("Parameter(s) specified in the command line:\n " + String.join(" ", words));
    Path input = arguments.file(Role.INPUT).orElse(null);
    if (input == null) {
      log.say("No input problem file specified; try glpsol --help");
      return ExitStatus.BAD_INPUT;
    }
    GlpkFormat format = arguments.format;
    Optional<BuiltModel> model =
        format == null ? readModel(input) : Optional.of(readMatrix(input, format));
    boolean isDone = model.isPresent() && process(model.get());
    if (format == null) {
      write(Role.DISPLAY, file -> OutputFile.writeText(file, displayed));
    }
    if (!isDone) {
      log.say("MathProg model processing error");
    }
    return isDone ? ExitStatus.DONE : ExitStatus.BAD_INPUT;
  }

  private BuiltModel readMatrix(Path file, GlpkFormat format) {
    log.say("Reading problem data from '" + file + "'...");
    BuiltModel matrix = BuiltModel.ofMatrix(file, notes -> format.read(file, notes));
    report.add(matrix.findings());
    log.saySize(matrix.problem());
    return matrix;
  }

  private Optional<BuiltModel> readModel(Path file) {
    log.say("Reading model section from " + file + "...");
    ParsedModel parsed = Input.parse(file, report);
    arguments.data.forEach(data -> log.say("Reading data section from " + data + "..."));
    CompileOptions options =
        CompileOptions.toRun(arguments.data, arguments.seed, Path.of(""), console)
            .withLayers(Layer.of(arguments.overlays, arguments.changes));
    if (parsed.resource().sections().dataStart().isEmpty()) {
      options = options.withMoreData(data -> {}); // glpsol looks for no data that it was not given.
    }
    Compilation compilation = parsed.compile(options);
    report.add(compilation.findings(), GlpsolJob::isAboutTheInput);
    Optional<BuiltModel> built = compilation.built();
    built.ifPresent(unused -> log.say("Model has been successfully generated"));
    return built;
  }

  private static boolean isAboutTheInput(Finding finding) {
    return finding.code().isFault() || finding.code() == Code.SUSPICIOUS_DATA;
  }

  /** False if one of the model's statements fails. */
  private boolean process(BuiltModel read) {
    BuiltModel model = asGlpsolHasIt(read);
    GlpsolView view = new GlpsolView(model, arguments);
    Problem problem = view.problem();
    arguments.problemFiles.forEach(
        (format, target) -> {
          log.say("Writing problem data to '" + target + "'...");
          write(target, file -> format.write(problem, file));
        });
    if (arguments.checksOnly) {
      model.files().commit(inputs);
      log.sayCharacteristics(problem);
      return true;
    }
    GlpkSolution solution;
    Answer answer;
    Path given = arguments.file(Role.READ).orElse(null);
    if (given == null) {
      GlpsolSolve.Ending ending = new GlpsolSolve(model, view, arguments, log).run();
      solution = ending.solution();
      answer = view.answer(solution);
      if (ending.run().lacksOptimum()) {
        Folding.add(ending.run().conclude(console).cause(), report, "`taut solve --json`");
      }
    } else {
      solution = GlpkSolutionFile.read(problem, given);
      log.say("Reading " + solution.sort().label() + " solution from '" + given + "'...");
      answer = settled(view.answer(solution), model.formulation());
    }
    ModelFiles files = model.files();
    if (solution.isFeasible() && model.compilation().isPresent()) {
      Conclusion end = model.conclude(answer, console);
      report.add(end.errors());
      if (!end.errors().isEmpty()) {
        return false;
      }
      files = end.files();
      log.say("Model has been successfully processed");
    }
    files.commit(inputs);
    writeResults(problem, solution);
    return true;
  }

  /** glpsol's files have no sets, so binaries state the piecewise terms wherever they can. */
  private BuiltModel asGlpsolHasIt(BuiltModel read) {
    Formulation stated =
        arguments.sense == null
            ? read.formulation()
            : read.formulation().withSense(arguments.sense);
    if (stated.declaredSets() == 0 && !stated.problem().sets().isEmpty()) {
      try {
        return read.with(stated.withoutSets());
      } catch (MissingBound unbounded) {
        log.say("SOS sets are used, since " + unbounded.getMessage());
      }
    }
    return read.with(stated);
  }

  /** Another solver leaves a piecewise term anywhere if nothing presses on it. */
  private Answer settled(Answer given, Formulation stated) {
    return stated.constructs().isEmpty() || arguments.isRelaxed || arguments.isInterior
        ? given
        : new Answer(stated.settle(given.solution()), given.states(), null);
  }

  private void writeResults(Problem problem, GlpkSolution solution) {
    for (Role role : List.of(Role.REPORT, Role.SOLUTION)) {
      arguments
          .file(role)
          .ifPresent(
              file ->
                  log.say("Writing " + solution.sort().label() + " solution to '" + file + "'..."));
      write(
          role,
          file -> {
            if (role == Role.REPORT) {
              PrintedSolution.write(problem, solution, file);
            } else {
              GlpkSolutionFile.write(problem, solution, file);
            }
          });
    }
    arguments
        .file(Role.RANGES)
        .ifPresent(file -> writeRanges(problem.relaxation(), solution, file));
  }

  private void writeRanges(Problem problem, GlpkSolution solution, Path target) {
    Optional<OptimalBasis> basis =
        solution.status().equals("ff")
            ? OptimalBasis.from(problem, Units.of(problem), solution.states(), Budget.UNLIMITED)
            : Optional.empty();
    if (basis.isPresent()) {
      log.say("Write sensitivity analysis report to '" + target + "'...");
      write(target, file -> PrintedRanges.write(basis.get(), file));
    } else {
      log.say(
          "Cannot produce sensitivity analysis report for "
              + (solution.sort() == GlpkSolution.Sort.BASIC
                  ? "non-optimal basic"
                  : "interior-point or MIP")
              + " solution");
    }
  }

  private void write(Role role, Consumer<Path> writer) {
    arguments.file(role).ifPresent(target -> write(target, writer));
  }

  /** The terminal may itself be a file, which must not be replaced. */
  private void write(Path target, Consumer<Path> writer) {
    if (!target.equals(TERMINAL)) {
      writer.accept(target);
      return;
    }
    try {
      Path draft = Files.createTempFile("taut", ".txt");
      try {
        writer.accept(draft);
        log.print(TextInput.read(draft));
      } finally {
        Files.delete(draft);
      }
    } catch (IOException fault) {
      throw FileFaults.writing(target, fault);
    }
  }
}
