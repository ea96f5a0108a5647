package dev.taut.ide.cli;

import dev.taut.lang.compile.ModelRun;
import dev.taut.runtime.engine.SolutionCheck;
import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.io.OutputFile;
import dev.taut.runtime.presolve.UndoLogFile;
import dev.taut.runtime.presolve.solution.SolutionFile;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "postsolve",
    description = "Map another solver's solution of a reduced problem back to the original.")
final class PostsolveCommand extends Task {
  /** How much looser the check is for a file of eight digits, or a solver's own tolerances. */
  private static final double LENIENCE = 100;

  @Parameters(index = "0", paramLabel = "LOG", description = "What `taut presolve --log` saved.")
  Path log;

  @Parameters(
      index = "1",
      paramLabel = "SOLUTION",
      description = "The solution file that HiGHS, CBC or SCIP wrote for the reduced problem.")
  Path solutionFile;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "SOLUTION.csv",
      description = "Write all values and duals as CSV.")
  @Nullable Path output;

  @Override
  protected ExitStatus run(Report report) {
    if (output != null) {
      OutputFile.requireNotInput(output, List.of(log, solutionFile));
    }
    UndoLogFile saved = UndoLogFile.read(log);
    Problem problem = saved.log().original();
    report.putSize("size", problem.size());
    SolutionFile given = SolutionFile.read(solutionFile, saved.names());
    if (given.solution() == null) {
      return reportNoSolution(given.status(), report);
    }
    Solution solution = saved.postsolve(given.solution());
    requireFeasible(problem, solution);
    boolean optimal = given.status() == Status.OPTIMAL;
    if (solution.duals() != null) {
      Optional<String> fault = SolutionCheck.fault(problem, solution, LENIENCE);
      optimal = fault.isEmpty();
      if (!optimal) {
        solution = Solution.of(solution.values());
        report
            .terminal()
            .error()
            .println(
                "the duals are left out, because "
                    + fault.orElseThrow()
                    + "; did the solver finish, in the right sense, and write all digits?");
      }
    }
    SolutionCheck.fault(problem, Solution.of(solution.values()))
        .ifPresent(slip -> report.terminal().error().println("the solution is not exact: " + slip));
    report.putStatus(optimal ? "optimal" : "feasible");
    report.say(
        (optimal ? "Optimal: " : "Feasible: ")
            + problem.objectiveName()
            + " = "
            + ModelRun.rounded(problem.objectiveValue(solution.values())));
    SolutionReport shown = new SolutionReport(Formulation.of(problem), solution);
    shown.addTo(report);
    if (output != null) {
      shown.writeCsv(output);
    } else {
      shown.listValues(report);
    }
    return ExitStatus.DONE;
  }

  private void requireFeasible(Problem problem, Solution solution) {
    Optional<String> fault = SolutionCheck.fault(problem, Solution.of(solution.values()), LENIENCE);
    if (fault.isPresent()) {
      throw new InputException(
          solutionFile,
          "in the original problem, "
              + fault.orElseThrow()
              + "; the solution belongs to another log, or has too few digits"
              + " (CBC's saveSolution keeps them all)");
    }
  }

  private static ExitStatus reportNoSolution(Status status, Report report) {
    String verdict = status.label();
    report.putStatus(verdict);
    if (status == Status.LIMIT) {
      report.say("The solver stopped before it found a solution");
      return ExitStatus.STOPPED;
    }
    report.say("The solver found the reduced problem " + verdict + ", and so is the original");
    return ExitStatus.NO_OPTIMUM;
  }
}
