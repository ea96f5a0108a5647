package dev.taut.ide.cli;

import dev.taut.lang.Models;
import dev.taut.lang.compile.CompileOptions;
import dev.taut.lang.compile.ParsedModel;
import dev.taut.lang.compile.Scenario;
import dev.taut.lang.compile.ScenarioResult;
import dev.taut.lang.compile.ShownExpressions;
import dev.taut.lang.compile.Sweep;
import dev.taut.lang.data.Change;
import dev.taut.lang.data.Layer;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.instantiate.Console;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.format.ProblemFiles;
import dev.taut.runtime.io.OutputFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "sweep",
    description = "Solve a model for each of many scenarios, and tabulate the results.")
final class SweepCommand extends Task {
  @Parameters(index = "0", paramLabel = "MODEL", description = "A MathProg model.")
  Path file;

  @Option(
      names = "--vary",
      paramLabel = "SERIES",
      description =
          "Values to try, as in 'freight=80,90,100', 'freight=80..120 by 5' or 'demand[*]*=0.9,1,1.1'. Several make a grid.")
  List<String> series = new ArrayList<>();

  @Option(
      names = "--each",
      paramLabel = "DATA",
      description = "A scenario's data file, which is laid over the base; repeat it for several.")
  List<Path> each = new ArrayList<>();

  @Option(
      names = "--show",
      paramLabel = "EXPRESSION",
      description = "Add a column with this value at the solution; repeat it for several.")
  List<String> expressions = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "TABLE.csv",
      description = "Also write the table as CSV.")
  @Nullable Path output;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Solve so many scenarios at once (default: one for each core).")
  int jobs = Runtime.getRuntime().availableProcessors();

  @Mixin DataOptions data;
  @Mixin SolverOptions solver;

  @Override
  protected ExitStatus run(Report report) {
    requireUsableOptions();
    List<Scenario> scenarios = DataOptions.readOption(this::scenarios);
    CompileOptions base = data.toRun(Console.SILENT);
    SolveOptions options = solver.toSolve();
    ParsedModel parsed = Input.parse(file, report);
    if (parsed.hasFault()) {
      report.add(parsed.findings());
      return ExitStatus.BAD_INPUT;
    }
    ShownExpressions shown;
    try {
      shown = new ShownExpressions(parsed, expressions, Models::parse);
    } catch (ModelError error) {
      report.add(error.findings());
      return ExitStatus.BAD_INPUT;
    }
    long start = System.nanoTime();
    Sweep sweep;
    List<ScenarioResult> results;
    try (CtrlC ctrlC = new CtrlC();
        ProgressLine line = new ProgressLine(report.terminal())) {
      ctrlC.startCatching();
      AtomicInteger done = new AtomicInteger();
      line.show("0 of " + Spelling.count(scenarios.size(), "scenario"));
      sweep = new Sweep(shown, scenarios, base, options.withCancellation(ctrlC::isPressed));
      results =
          sweep.run(
              jobs,
              last ->
                  line.show(
                      FindingPrinter.printable(
                          done.incrementAndGet()
                              + " of "
                              + Spelling.count(scenarios.size(), "scenario")
                              + "; "
                              + last.scenario().name()
                              + " is "
                              + last.label())));
    }
    report.putSeconds("sweep", (System.nanoTime() - start) / 1e9);
    List<Finding> notices =
        results.stream()
            .flatMap(result -> result.findings().stream())
            .filter(finding -> finding.code().isFault() || finding.code() == Code.SUSPICIOUS_DATA)
            .distinct()
            .limit(Limits.ERRORS)
            .toList();
    report.add(notices);
    SweepReport table = new SweepReport(results);
    table.addTo(report);
    if (output != null && results.stream().anyMatch(result -> result.status() != null)) {
      OutputFile.requireNotInput(output, sweep.inputs());
      OutputFile.write(output, table::writeCsv);
    }
    if (results.stream()
        .flatMap(result -> result.findings().stream())
        .anyMatch(finding -> finding.code().isFault())) {
      return ExitStatus.BAD_INPUT;
    }
    return results.stream().allMatch(ScenarioResult::hasVerdict)
        ? ExitStatus.DONE
        : ExitStatus.STOPPED;
  }

  private List<Scenario> scenarios() {
    List<List<? extends Layer>> axes = new ArrayList<>();
    if (!each.isEmpty()) {
      axes.add(Layer.of(each, List.of()));
    }
    series.forEach(text -> axes.add(Change.series("--vary", text)));
    return Scenario.grid(axes);
  }

  private void requireUsableOptions() {
    if (ProblemFiles.isProblemFile(file)) {
      throw new UsageException("a sweep changes the data of a model, but " + file + " is a matrix");
    } else if (series.isEmpty() && each.isEmpty()) {
      throw new UsageException(
          "name the scenarios with --vary 'freight=80,90,100' or --each high.dat");
    } else if (jobs < 1) {
      throw new UsageException("--jobs must be 1 or more");
    } else if (output != null && !output.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
      throw new UsageException("a sweep writes CSV, so the name after -o must end in .csv");
    } else if (output != null
        && output.getParent() != null
        && !Files.isDirectory(output.getParent())) {
      throw new UsageException("there is no folder " + output.getParent() + " to write to");
    }
  }
}
