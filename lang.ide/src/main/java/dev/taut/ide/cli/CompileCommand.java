package dev.taut.ide.cli;

import dev.taut.lang.compile.BuiltModel;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.runtime.format.ProblemFiles;
import dev.taut.runtime.problem.Problem;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "compile",
    description = "Write the matrix as the model gives it, in free MPS or CPLEX LP format.")
final class CompileCommand extends Task {
  @Mixin InputOptions input;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "An .mps or .lp file, plain or .gz.")
  Path output;

  @Option(
      names = "--no-sos",
      description = "Write binaries in place of SOS sets, for a solver that has none.")
  boolean withoutSets;

  @Override
  protected ExitStatus run(Report report) {
    requireMatrixName(output);
    BuiltModel loaded = Input.run(input, report).orElse(null);
    if (loaded == null) {
      return ExitStatus.BAD_INPUT;
    }
    Problem problem;
    try {
      problem = withoutSets ? loaded.withoutSets() : loaded.problem();
    } catch (ModelError error) {
      report.add(error.findings());
      return ExitStatus.BAD_INPUT;
    }
    report.putSize("size", problem.size());
    loaded.files().requireFree(output);
    loaded.files().commit();
    long start = System.nanoTime();
    ProblemFiles.write(problem, output);
    report.putSeconds("write", (System.nanoTime() - start) / 1e9);
    report.say("Wrote " + output + ": " + problem.size().describe());
    return ExitStatus.DONE;
  }

  static void requireMatrixName(Path output) {
    if (!ProblemFiles.isProblemFile(output)) {
      throw new UsageException("the name after -o must end in .mps, .lp, .mps.gz or .lp.gz");
    }
  }
}
