package dev.taut.runtime.engine;

import dev.taut.runtime.problem.Problem;

/** Presolves a problem, solves what is left, and checks the answer against the original. */
public final class Solver {
  private Solver() {}

  /**
   * Solves a problem. Any number of threads may do so at once.
   *
   * @throws SolveException if the chosen engine cannot take the problem, or no answer passes the
   *     check
   */
  public static SolveResult solve(Problem problem, SolveOptions options) {
    return new SolveRun(options, Engine.of(options.engine())).solve(problem);
  }
}
