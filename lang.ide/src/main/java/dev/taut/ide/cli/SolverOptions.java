package dev.taut.ide.cli;

import dev.taut.runtime.engine.EngineChoice;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.presolve.Method;
import picocli.CommandLine.Option;

/** The options that say how a problem is solved. */
final class SolverOptions {
  @Option(
      names = "--method",
      paramLabel = "M",
      description =
          "The presolve: full (default), none, klein-holm, williams, extended-williams, bradley, crowder or integer.")
  Method method = Method.FULL;

  @Option(
      names = "--engine",
      paramLabel = "E",
      description =
          "The engine: auto (default), highs, builtin; or for small LPs reduce, extended-reduce"
              + " or thompson-sethi.")
  EngineChoice engine = EngineChoice.AUTO;

  @Option(
      names = "--time-limit",
      paramLabel = "S",
      description = "Stop a solve after so many seconds, with the best solution so far.")
  double timeLimit = Double.POSITIVE_INFINITY;

  @Option(
      names = "--gap",
      paramLabel = "G",
      description = "The relative gap at which a solution counts as optimal (default: 0.0001).")
  double gap = SolveOptions.defaults().gap();

  SolveOptions toSolve() {
    try {
      return SolveOptions.defaults()
          .withMethod(method)
          .withEngine(engine)
          .withTimeLimit(timeLimit)
          .withGap(gap);
    } catch (IllegalArgumentException outOfRange) {
      throw new UsageException(String.valueOf(outOfRange.getMessage()));
    }
  }
}
