package dev.taut.ide.cli;

import dev.taut.lang.explain.Findings;
import dev.taut.runtime.problem.Budget;
import picocli.CommandLine.Option;

/** The option that limits a deep analysis. */
final class AnalysisTime {
  @Option(
      names = "--time-limit",
      paramLabel = "S",
      description = "Stop the deep analysis after so many seconds (default: 30).")
  double seconds = Findings.DEFAULT_SECONDS;

  Budget start() {
    if (!(seconds >= 0)) {
      throw new UsageException("the time limit must be zero or more seconds");
    }
    return Budget.UNLIMITED.limitedTo(seconds);
  }
}
