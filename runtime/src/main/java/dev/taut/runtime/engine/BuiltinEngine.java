package dev.taut.runtime.engine;

import dev.taut.runtime.branch.BranchAndBound;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import dev.taut.runtime.simplex.LpStatus;
import dev.taut.runtime.simplex.Simplex;

/** Taut's own simplex, under branch and bound where there are integers or sets. */
final class BuiltinEngine implements Engine {
  private final long maxIterations;

  /** Branch and bound stops after about so many iterations, as at a time limit. */
  BuiltinEngine(long maxIterations) {
    this.maxIterations = maxIterations;
  }

  @Override
  public EngineResult solve(
      Problem problem, SolveOptions options, Budget budget, ProgressMeter meter) {
    return problem.isLinearProgram()
        ? solveLinear(problem, budget)
        : search(problem, options, budget, meter);
  }

  private static EngineResult solveLinear(Problem problem, Budget budget) {
    Simplex simplex = new Simplex(problem);
    LpStatus status = simplex.solve(budget);
    return EngineResult.ofSimplex(
        EngineChoice.BUILTIN,
        problem,
        status,
        () -> status == LpStatus.OPTIMAL ? simplex.solution() : Solution.of(simplex.values()),
        simplex.iterations());
  }

  private EngineResult search(
      Problem problem, SolveOptions options, Budget budget, ProgressMeter meter) {
    AllOrNothing choices = new AllOrNothing(problem);
    BranchAndBound search =
        new BranchAndBound(
            choices.problem(),
            new BranchAndBound.Settings(options.gap(), options.nodeTests(), options.method()));
    Budget watched =
        () -> {
          meter.searched(search.nodes(), search.objective(), search.bound());
          return search.iterations() + search.nodes() > maxIterations ? 0 : budget.secondsLeft();
        };
    Status status = search.solve(watched);
    if (status == Status.LIMIT && !watched.isSpent()) {
      throw SolveException.numericalTrouble(EngineChoice.BUILTIN);
    }
    double[] values = search.values();
    return new EngineResult(
        EngineChoice.BUILTIN,
        status,
        values != null && status.hasSolution() ? Solution.of(choices.restore(values)) : null,
        search.bound(),
        search.iterations(),
        search.nodes());
  }
}
