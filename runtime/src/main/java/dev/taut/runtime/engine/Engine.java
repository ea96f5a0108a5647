package dev.taut.runtime.engine;

import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;

/** Solves a problem as it is given. {@link Solver} does the presolve, postsolve and checks. */
interface Engine {
  /**
   * Solves a problem that has at least one column. An optimal solution of an LP has prices.
   *
   * @throws SolveException if this engine cannot
   */
  EngineResult solve(Problem problem, SolveOptions options, Budget budget, ProgressMeter meter);
}
