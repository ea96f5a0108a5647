package dev.taut.ide.cli;

import dev.taut.lang.compile.BuiltModel;
import dev.taut.lang.compile.Conclusion;
import dev.taut.lang.compile.ModelRun;
import dev.taut.lang.compile.ResultTables;
import dev.taut.lang.data.ModelFiles;
import dev.taut.lang.diagnostic.DataValue;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.table.ResultFiles;
import dev.taut.runtime.engine.SolveException;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Solution;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "solve",
    description = "Reduce and solve, then run the model's statements after solve.")
final class SolveCommand extends Task {
  private static final double SECONDS_WORTH_A_NOTICE = 1;

  @Mixin InputOptions input;

  @Mixin SolverOptions solver;

  @Option(
      names = "--no-node-presolve",
      description = "Turn off the builtin engine's presolve at every node, to measure it.")
  boolean skipsNodePresolve;

  @Option(names = "--relax", description = "Solve the LP relaxation: no integers, and no SOS sets.")
  boolean isRelaxed;

  @Option(
      names = "--ranges",
      description = "Say how far each cost and side of an LP can move before the answer does.")
  boolean wantsRanges;

  @Option(
      names = "--sensitivity",
      description = "Rank the data values by what they do to the optimum.")
  boolean wantsSensitivity;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description =
          "Write all values and duals: to one FILE.csv, or as a table for each declaration to FOLDER/, FILE.xlsx or FILE.sqlite.")
  @Nullable String output;

  @Override
  protected ExitStatus run(Report report) {
    try (CtrlC ctrlC = new CtrlC()) {
      return run(options().withCancellation(ctrlC::isPressed), ctrlC, report);
    }
  }

  private ExitStatus run(SolveOptions options, CtrlC ctrlC, Report report) {
    BuiltModel loaded = Input.run(input, report).orElse(null);
    if (loaded == null) {
      return ExitStatus.BAD_INPUT;
    }
    BuiltModel written = loaded;
    loaded = isRelaxed ? written.relaxation() : written;
    if (wantsRanges && !loaded.problem().isLinearProgram()) {
      throw new UsageException(
          "only a linear program has ranges; add --relax for those of the relaxation");
    }
    if (wantsSensitivity && loaded.compilation().isEmpty()) {
      throw new UsageException(
          "--sensitivity needs a model with data, but " + loaded.file() + " is a matrix");
    }
    if (output != null) {
      loaded.files().requireFree(outputPath(output));
    }
    report.terminal().flush();
    SideAnalysis warnings =
        new SideAnalysis(
            written,
            Budget.UNLIMITED.limitedTo(options.timeLimit()).cancelledWhen(ctrlC::isPressed));
    ModelRun run = solveWatched(loaded, options, ctrlC, report);
    SolveResult result = run.result();
    if (run.lacksOptimum()) {
      warnings.cancel();
    } else {
      warnings.list(report);
    }
    report.putStatus(result.status().label());
    putEffort(report, result);
    if (solver.solver != null && result.reduced().columns() > 0) {
      report.put("engine", json -> json.value("solver"));
    }
    result.notes().forEach(report.terminal().error()::println);
    Solution solution = run.solution().orElse(null);
    if (!run.lacksOptimum()) {
      ctrlC.close();
    }
    Conclusion end =
        run.conclude(report.console(), suspect -> announce(suspect, run, ctrlC, report.terminal()));
    Folding.add(end.cause(), report, "--json");
    report.add(end.errors());
    report.say(run.headline());
    if (solution != null) {
      SolutionReport shown = new SolutionReport(loaded.formulation(), solution);
      shown.addTo(report);
      if (output != null) {
        write(output, run, shown, end.files()); // The statements after solve have named more files.
      } else if (!report.hasModelPrinted()) {
        shown.listValues(report);
      }
      if (wantsRanges && result.ranges().isPresent()) {
        new RangeReport(loaded.formulation(), solution, result.ranges().get()).addTo(report);
      }
      if (wantsSensitivity) {
        SensitivityReport.add(run, report);
      }
    }
    if (end.errors().isEmpty()) {
      end.files().commit();
    }
    report.terminal().flush();
    warnings.count(report);
    if (!end.errors().isEmpty()) {
      return ExitStatus.BAD_INPUT;
    }
    return switch (result.status()) {
      case OPTIMAL -> ExitStatus.DONE;
      case INFEASIBLE, UNBOUNDED -> ExitStatus.NO_OPTIMUM;
      case FEASIBLE, LIMIT -> ExitStatus.STOPPED;
    };
  }

  private static Path outputPath(String output) {
    try {
      return Path.of(output);
    } catch (InvalidPathException invalid) {
      throw new UsageException("-o needs the name of a file or a folder");
    }
  }

  private static void write(String output, ModelRun run, SolutionReport shown, ModelFiles files) {
    Path target = outputPath(output);
    ResultFiles form = ResultFiles.named(output).orElse(null);
    if (form == null) {
      files.requireFree(target);
      shown.writeCsv(target);
    } else {
      form.write(
          ResultTables.of(run.model(), run.solution().orElseThrow()), target, files::requireFree);
    }
  }

  private static ModelRun solveWatched(
      BuiltModel model, SolveOptions options, CtrlC ctrlC, Report report) {
    try (ProgressLine line = new ProgressLine(report.terminal())) {
      return model.solve(
          options.withProgress(
              progress -> {
                ctrlC.startCatching();
                line.show(progress);
              }));
    } catch (SolveException unsolved) {
      report.add(model.scaling());
      throw unsolved;
    }
  }

  /** Where trying a repair takes long, the suspect is named before that. */
  private static void announce(Finding suspect, ModelRun run, CtrlC ctrlC, Terminal terminal) {
    if (run.result().presolveSeconds() + run.result().solveSeconds() > SECONDS_WORTH_A_NOTICE) {
      ctrlC.startCatching();
      DataValue value = suspect.data().get(0);
      terminal
          .error()
          .println(
              FindingPrinter.printable(
                  "No optimum. The first suspect is "
                      + value.name()
                      + " at "
                      + value.place()
                      + "; trying repairs (Ctrl-C skips them)"));
      terminal.flush();
    }
  }

  private static void putEffort(Report report, SolveResult result) {
    report.putSize("reduced", result.reduced());
    report.putSeconds("presolve", result.presolveSeconds());
    report.putSeconds("solve", result.solveSeconds());
    result.engine().ifPresent(used -> report.put("engine", json -> json.value(used.label())));
    report.put("iterations", json -> json.value(result.iterations()));
    report.put("nodes", json -> json.value(result.nodes()));
    result.bound().ifPresent(bound -> report.put("bound", json -> Report.number(json, bound)));
    result.gap().ifPresent(share -> report.put("gap", json -> Report.number(json, share)));
  }

  private SolveOptions options() {
    return solver.toSolve().withRanges(wantsRanges).withNodePresolve(!skipsNodePresolve);
  }
}
