package dev.taut.ide.cli;

import dev.taut.ide.compare.Experiment;
import dev.taut.ide.compare.JsonReport;
import dev.taut.ide.compare.Outcome;
import dev.taut.ide.compare.ReportFormat;
import dev.taut.ide.compare.TextReport;
import dev.taut.lang.compile.BuiltModel;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.runtime.problem.Budget;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "compare",
    description = "Run every presolve method, engine and classifier, and show which of them pay.")
final class CompareCommand extends Task {
  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "MathProg models, or .mps or .lp files, plain or .gz.")
  List<Path> files = new ArrayList<>();

  @Mixin DataOptions data = new DataOptions();

  @Option(
      names = "--time-limit",
      paramLabel = "S",
      description = "Stop each run after so many seconds (default: 10).")
  double timeLimit = 10;

  @Option(
      names = "--warm-up",
      paramLabel = "S",
      description = "Rehearse for up to so many seconds before timing anything (default: 3).")
  double warmUp = 3;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Also write a .txt, .csv, .json or .html file; repeat it for several.")
  List<Path> outputs = new ArrayList<>();

  @Override
  protected ExitStatus run(Report report) {
    requireUsableOptions();
    // A mistake in the last input should not come to light after an hour's work on the others.
    List<BuiltModel> inputs = new ArrayList<>();
    files.forEach(file -> Input.silent(optionsFor(file), report).ifPresent(inputs::add));
    if (inputs.size() < files.size()) {
      return ExitStatus.BAD_INPUT;
    }
    inputs.forEach(input -> outputs.forEach(input.files()::requireFree));
    List<Outcome> outcomes = new ArrayList<>();
    boolean wasStopped;
    try (CtrlC ctrlC = new CtrlC()) {
      ctrlC.startCatching();
      measure(inputs, Budget.UNLIMITED.cancelledWhen(ctrlC::isPressed), outcomes, report);
      wasStopped = ctrlC.isPressed();
    }
    TextReport.ending(outcomes).forEach(report::say);
    report.put("problems", json -> JsonReport.writeProblems(outcomes, json));
    report.put("means", json -> JsonReport.writeMeans(outcomes, json));
    for (Path output : outputs) {
      ReportFormat.of(output).orElseThrow().write(outcomes, output);
      report.say("Wrote " + output);
    }
    if (outcomes.stream().anyMatch(outcome -> !outcome.faults().isEmpty())) {
      return ExitStatus.BAD_INPUT;
    }
    return wasStopped ? ExitStatus.STOPPED : ExitStatus.DONE;
  }

  private void measure(
      List<BuiltModel> inputs, Budget budget, List<Outcome> outcomes, Report report) {
    try (ProgressLine line = new ProgressLine(report.terminal())) {
      line.show("Warming up");
      new Experiment(timeLimit, budget, run -> {})
          .warmUp(inputs.stream().map(BuiltModel::problem).toList(), warmUp);
    }
    for (int k = 0; k < inputs.size() && !budget.isSpent(); k++) {
      Path file = inputs.get(k).file();
      String place = (k + 1) + " of " + inputs.size() + ", " + file.getFileName() + ": ";
      Outcome outcome;
      try (ProgressLine line = new ProgressLine(report.terminal())) {
        outcome =
            new Experiment(timeLimit, budget, run -> line.show(place + run))
                .run(file.toString(), inputs.get(k).problem());
      }
      outcomes.add(outcome);
      TextReport.of(outcome).forEach(report::say);
      report.add(
          outcome.faults().stream()
              .map(fault -> Finding.of(Code.SOLVER_ERROR, Place.wholeFile(file.toString()), fault))
              .toList());
    }
  }

  private void requireUsableOptions() {
    if (!(timeLimit >= 0 && warmUp >= 0)) {
      throw new UsageException("--time-limit and --warm-up must be 0 or more");
    }
    for (Path output : outputs) {
      if (ReportFormat.of(output).isEmpty()) {
        throw new UsageException("the name after -o must end in .txt, .csv, .json or .html");
      }
      Path folder = output.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        throw new UsageException("there is no folder " + folder + " to write to");
      }
    }
  }

  private InputOptions optionsFor(Path file) {
    InputOptions options = new InputOptions();
    options.file = file;
    options.data = data;
    return options;
  }
}
