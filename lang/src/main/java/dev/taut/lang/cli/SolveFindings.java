package dev.taut.lang.cli;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Severity;
import dev.taut.lang.findings.Findings;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Status;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** What {@code solve} says of the model: its warnings, or the cause of a missing optimum. */
final class SolveFindings {
  /** Past this size the analysis would slow the solve, and is left to {@code check}. */
  private static final int MOST_NONZEROS = 100_000;

  /** Even a solve that used up its time limit gets this long to name a cause. */
  private static final double LEAST_SECONDS = 1;

  private final Input input;
  private final Budget budget;
  private final CompletableFuture<List<Finding>> quick;

  /** Starts the quick analysis beside the solve. */
  SolveFindings(Input input, double timeLimit) {
    this.input = input;
    this.budget = Budget.UNLIMITED.limitedTo(timeLimit);
    this.quick =
        input.problem().size().nonzeros() > MOST_NONZEROS
            ? CompletableFuture.completedFuture(List.of())
            : CompletableFuture.supplyAsync(() -> input.analyse(Depth.QUICK, Budget.UNLIMITED));
  }

  List<Finding> after(Status status) {
    List<Finding> found = quick.join();
    if (status == Status.INFEASIBLE || status == Status.UNBOUNDED) {
      double left = budget.secondsLeft();
      return input.diagnose(
          Budget.UNLIMITED.limitedTo(
              Double.isInfinite(left) ? Findings.DEFAULT_SECONDS : Math.max(LEAST_SECONDS, left)));
    }
    return found.stream()
        .filter(f -> f.severity().compareTo(Severity.WARNING) <= 0 && f.code() != Code.INFEASIBLE)
        .toList();
  }
}
