package dev.taut.runtime.engine;

import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.tableau.Variant;

/** Solves a problem as it is given. {@link Solver} does the presolve, postsolve and checks. */
interface Engine {
  /**
   * Solves a problem that has at least one column. An optimal solution of an LP has prices.
   *
   * @throws SolveException if this engine cannot
   */
  EngineResult solve(Problem problem, SolveOptions options, Budget budget, ProgressMeter meter);

  /** Refuses a kind of problem before presolve, so that the refusal does not depend on its luck. */
  default void admit(Problem problem) {}

  static Engine of(EngineChoice choice) {
    return switch (choice) {
      case AUTO -> new AutoEngine();
      case HIGHS -> new HighsEngine(null);
      case BUILTIN -> new BuiltinEngine(Long.MAX_VALUE);
      case REDUCE -> new TableauEngine(choice, Variant.REDUCE);
      case EXTENDED_REDUCE -> new TableauEngine(choice, Variant.EXTENDED_REDUCE);
      case THOMPSON_SETHI -> new TableauEngine(choice, Variant.THOMPSON_SETHI);
    };
  }

  /** This engine, and the other where this one cannot solve a problem or gets it wrong. */
  default Engine orElse(Engine other) {
    return (problem, options, budget, meter) -> {
      try {
        EngineResult answer = solve(problem, options, budget, meter);
        Solution solution = answer.solution();
        if (solution == null || SolutionCheck.fault(problem, solution).isEmpty()) {
          return answer;
        }
      } catch (SolveException first) {
        try {
          return other.solve(problem, options, budget, meter);
        } catch (SolveException second) {
          throw new SolveException(first.getMessage() + ", and " + second.getMessage());
        }
      }
      return other.solve(problem, options, budget, meter);
    };
  }
}
