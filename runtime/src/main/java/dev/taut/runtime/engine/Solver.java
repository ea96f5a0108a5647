package dev.taut.runtime.engine;

import dev.taut.runtime.Internal;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import java.util.Optional;

/** Presolves a problem, solves what is left, and checks the answer against the original. */
public final class Solver {
  private Solver() {}

  /**
   * Solves a problem. Any number of threads may do so at once.
   *
   * @throws SolveException if the chosen engine cannot take the problem, or no answer can be
   *     confirmed
   */
  public static SolveResult solve(Problem problem, SolveOptions options) {
    Program program = options.program();
    if (program != null) {
      return new SolveRun(options, new ProgramEngine(program)).solve(problem);
    }
    WarmStart warm = options.warmStart();
    Engine cold = Engine.of(options.engine());
    Engine engine = warm == null ? cold : warm.before(cold);
    SolveRun run =
        switch (options.engine()) {
          case AUTO, HIGHS -> new SolveRun(options, engine, Engine.of(EngineChoice.BUILTIN));
          case BUILTIN -> new SolveRun(options, engine, Engine.of(EngineChoice.HIGHS));
          default -> new SolveRun(options, engine);
        };
    return run.solve(problem);
  }

  /** Solves on default settings, for a caller that can do without the answer. */
  @Internal
  public static Optional<SolveResult> attempt(Problem problem, Budget budget) {
    try {
      return Optional.of(solve(problem, SolveOptions.defaults().withCancellation(budget::isSpent)));
    } catch (SolveException unsolved) {
      return Optional.empty();
    }
  }
}
