package dev.taut.ide.cli;

import dev.taut.runtime.engine.EngineChoice;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.presolve.Method;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a problem is solved. */
final class SolverOptions {
  private static final Pattern WORD = Pattern.compile("(?:[^\\s'\"]++|'[^']*+'|\"[^\"]*+\")++");

  @Option(
      names = "--method",
      paramLabel = "M",
      description =
          "The presolve: full (default), none, klein-holm, williams, extended-williams, bradley, crowder, integer, combined or exhaustive.")
  Method method = Method.FULL;

  @Option(
      names = "--engine",
      paramLabel = "E",
      description =
          "The engine: auto (default), highs, builtin; or for small LPs reduce, extended-reduce"
              + " or thompson-sethi.")
  EngineChoice engine = EngineChoice.AUTO;

  @Option(
      names = "--solver",
      paramLabel = "COMMAND",
      description =
          "An installed program instead of an engine: cbc, scip, highs, or a command with {problem} and {solution}.")
  @Nullable String solver;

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
    if (solver != null && engine != EngineChoice.AUTO) {
      throw new UsageException("give --engine or --solver, not both");
    }
    try {
      SolveOptions options =
          SolveOptions.defaults()
              .withMethod(method)
              .withEngine(engine)
              .withTimeLimit(timeLimit)
              .withGap(gap);
      return solver == null ? options : options.withSolver(words(solver));
    } catch (IllegalArgumentException outOfRange) {
      throw new UsageException(String.valueOf(outOfRange.getMessage()));
    }
  }

  /** Quotes hold a word together. A backslash is nothing special, as Windows' paths need. */
  private static List<String> words(String command) {
    if (!WORD.matcher(command).replaceAll("").isBlank()) {
      throw new UsageException("a quote in --solver is never closed");
    }
    return WORD.matcher(command)
        .results()
        .map(word -> word.group().replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2"))
        .toList();
  }
}
