package dev.taut.runtime.engine;

import dev.taut.runtime.branch.BranchAndBound;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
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
    Status status =
        switch (simplex.solve(budget)) {
          case OPTIMAL -> Status.OPTIMAL;
          case INFEASIBLE -> Status.INFEASIBLE;
          case UNBOUNDED -> Status.UNBOUNDED;
          case STOPPED -> Status.LIMIT;
          case CUT_OFF, FAILED -> throw numericalTrouble();
        };
    Solution solution = status == Status.OPTIMAL ? simplex.solution() : null;
    if (status == Status.LIMIT) {
      Solution point = Solution.of(simplex.values());
      solution = SolutionCheck.fault(problem, point).isEmpty() ? point : null;
      status = solution == null ? Status.LIMIT : Status.FEASIBLE;
    }
    return new EngineResult(
        EngineChoice.BUILTIN, status, solution, Double.NaN, simplex.iterations(), 0);
  }

  private EngineResult search(
      Problem problem, SolveOptions options, Budget budget, ProgressMeter meter) {
    AllOrNothing choices = new AllOrNothing(problem);
    BranchAndBound search =
        new BranchAndBound(
            choices.problem(),
            new BranchAndBound.Settings(options.gap(), options.nodePresolve(), options.method()));
    Budget watched =
        () -> {
          meter.searched(search.nodes(), search.objective(), search.bound());
          return search.iterations() + search.nodes() > maxIterations ? 0 : budget.secondsLeft();
        };
    Status status = search.solve(watched);
    if (status == Status.LIMIT && !watched.isSpent()) {
      throw numericalTrouble();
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

  private static SolveException numericalTrouble() {
    return new SolveException("the builtin engine ran into numerical trouble");
  }
}
