package dev.taut.ide.cli;

import dev.taut.lang.compile.BuiltModel;
import dev.taut.lang.compile.ModelRun;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.format.ProblemFiles;
import dev.taut.runtime.format.WrittenNames;
import dev.taut.runtime.io.OutputFile;
import dev.taut.runtime.presolve.ConstantColumn;
import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.presolve.PresolveReport;
import dev.taut.runtime.presolve.Presolved;
import dev.taut.runtime.presolve.Presolver;
import dev.taut.runtime.presolve.Structure;
import dev.taut.runtime.presolve.UndoLogFile;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Status;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "presolve",
    description = "Reduce the problem, show what each rule removed, and write it for any solver.")
final class PresolveCommand extends Task {
  @Mixin InputOptions input;

  @Option(
      names = "--method",
      paramLabel = "M",
      description =
          "The rules: full (default), none, klein-holm, williams, extended-williams, bradley, crowder, integer, combined or exhaustive.")
  Method method = Method.FULL;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description = "Write the reduced problem to an .mps or .lp file, plain or .gz.")
  @Nullable Path output;

  @Option(
      names = "--log",
      paramLabel = "LOG",
      description = "With -o, save the undo log that `taut postsolve` needs.")
  @Nullable Path log;

  @Override
  protected ExitStatus run(Report report) {
    requireUsableNames();
    BuiltModel loaded = Input.run(input, report).orElse(null);
    if (loaded == null) {
      return ExitStatus.BAD_INPUT;
    }
    Stream.of(output, log).filter(Objects::nonNull).forEach(loaded.files()::requireFree);
    loaded.files().commit();
    long start = System.nanoTime();
    Presolved presolved = Presolver.run(loaded.problem(), method, Budget.UNLIMITED);
    report.putSeconds("presolve", (System.nanoTime() - start) / 1e9);
    if (presolved.outcome() != Presolved.Outcome.REDUCED) {
      return reportNoOptimum(loaded, report);
    }
    report.putSize("reduced", presolved.report().after());
    presolved.report().lines().forEach(report::say);
    putEffects(presolved.report().effects(), report);
    showWhatIsLeft(presolved.reduced(), report);
    write(presolved, report);
    return ExitStatus.DONE;
  }

  private void requireUsableNames() {
    if (output != null) {
      CompileCommand.requireMatrixName(output);
    }
    if (log == null) {
      return;
    }
    if (output == null) {
      throw new UsageException("--log needs -o, since the log belongs to the file that is written");
    }
    if (output.toAbsolutePath().normalize().equals(log.toAbsolutePath().normalize())) {
      throw new UsageException("-o and --log name the same file");
    }
    OutputFile.requireNotInput(log, List.of(output));
  }

  /**
   * Presolve proves nothing, and an improving ray needs a point to start from, so a solve decides.
   */
  private ExitStatus reportNoOptimum(BuiltModel model, Report report) {
    Status status = model.solve(SolveOptions.defaults().withMethod(method)).result().status();
    if (status == Status.OPTIMAL) {
      report.add(model.scaling());
      String message = "the numbers defeat presolve, but `taut solve` finds an optimum";
      report.add(
          List.of(
              Finding.of(Code.SOLVER_ERROR, Place.wholeFile(model.file().toString()), message)));
      return ExitStatus.BAD_INPUT;
    }
    String verdict = status.label();
    report.putStatus(verdict);
    report.say(
        "The problem is "
            + verdict
            + (output == null ? "" : ", so nothing was written")
            + "; `taut solve` shows why");
    return ExitStatus.NO_OPTIMUM;
  }

  private static void putEffects(List<PresolveReport.Effect> effects, Report report) {
    report.put(
        "rules",
        json -> {
          json.beginObject();
          for (PresolveReport.Effect effect : effects) {
            json.name(effect.rule()).beginObject();
            json.name("rows").value(effect.rows()).name("columns").value(effect.columns());
            json.name("nonzeros").value(effect.nonzeros()).name("sets").value(effect.sets());
            json.name("tightened").value(effect.changes()).endObject();
          }
          json.endObject();
        });
  }

  private static void showWhatIsLeft(Problem reduced, Report report) {
    Structure structure = Structure.of(reduced);
    int gub = structure.gubRows().length;
    int network = structure.networkRows().length;
    report.put(
        "structure",
        json ->
            json.beginObject()
                .name("gubRows")
                .value(gub)
                .name("networkRows")
                .value(network)
                .endObject());
    if (reduced.rows() > 0) {
      report.say("Of the rows left, " + gub + " form a GUB set and " + network + " a network");
    } else if (reduced.columns() == 0) {
      double objective = reduced.objectiveConstant();
      report.putStatus("optimal");
      report.put("objective", json -> Report.number(json, objective));
      report.say(
          "Presolve alone solves it: "
              + reduced.objectiveName()
              + " = "
              + ModelRun.rounded(objective));
    }
  }

  private void write(Presolved presolved, Report report) {
    if (output == null) {
      return;
    }
    long start = System.nanoTime();
    Problem written = ConstantColumn.replaceConstant(presolved.reduced());
    ProblemFiles.write(written, output);
    boolean widened = written.columns() > presolved.reduced().columns();
    report.say(
        "Wrote " + output + (widened ? ", with the objective's constant as a fixed column" : ""));
    if (log != null) {
      new UndoLogFile(presolved.log(), WrittenNames.of(written, output)).write(log);
      report.say("Wrote " + log);
    }
    report.putSeconds("write", (System.nanoTime() - start) / 1e9);
  }
}
