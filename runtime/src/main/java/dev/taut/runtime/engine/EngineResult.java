package dev.taut.runtime.engine;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import dev.taut.runtime.simplex.LpStatus;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An engine's answer.
 *
 * @param engine who gave it; null if no engine was needed
 * @param bound the proved limit of the objective; not finite where there is none
 */
record EngineResult(
    @Nullable EngineChoice engine,
    Status status,
    @Nullable Solution solution,
    double bound,
    long iterations,
    long nodes) {

  /** An ending that took no work and has no solution. */
  static EngineResult of(Status status) {
    return new EngineResult(null, status, null, Double.NaN, 0, 0);
  }

  /** A simplex's ending. It is asked for its point only at an optimum or after a stop. */
  static EngineResult ofSimplex(
      EngineChoice engine,
      Problem problem,
      LpStatus ending,
      Supplier<@Nullable Solution> point,
      long iterations) {
    Status status =
        switch (ending) {
          case OPTIMAL -> Status.OPTIMAL;
          case INFEASIBLE -> Status.INFEASIBLE;
          case UNBOUNDED -> Status.UNBOUNDED;
          case STOPPED -> Status.LIMIT;
          case CUT_OFF, FAILED -> throw SolveException.numericalTrouble(engine);
        };
    Solution solution = status == Status.OPTIMAL || status == Status.LIMIT ? point.get() : null;
    if (status == Status.LIMIT && solution != null) {
      Solution values = Solution.of(solution.values());
      solution = SolutionCheck.fault(problem, values).isEmpty() ? values : null;
      status = solution == null ? Status.LIMIT : Status.FEASIBLE;
    }
    return new EngineResult(engine, status, solution, Double.NaN, iterations, 0);
  }

  EngineResult with(Solution other) {
    return new EngineResult(engine, status, other, bound, iterations, nodes);
  }

  EngineResult with(Status ending, @Nullable Solution other) {
    return new EngineResult(engine, ending, other, bound, iterations, nodes);
  }

  EngineResult withoutBound() {
    return new EngineResult(engine, status, solution, Double.NaN, iterations, nodes);
  }

  EngineResult inUnits(@Nullable Solution restored, double objectiveUnit) {
    return new EngineResult(engine, status, restored, bound * objectiveUnit, iterations, nodes);
  }

  /**
   * Takes this as the search for any feasible point of a problem that is known to be infeasible or
   * unbounded, and says which.
   */
  EngineResult asInfeasibleOrUnbounded() {
    Status settled = status.hasSolution() ? Status.UNBOUNDED : status;
    return new EngineResult(engine, settled, null, Double.NaN, iterations, nodes);
  }

  /** Adds the work of an earlier try that was stopped, and its solution and bound if better. */
  EngineResult after(EngineResult earlier, Problem problem) {
    int sign = problem.sense().sign();
    boolean keepsEarlier = status != Status.UNBOUNDED && earlier.cost(problem) < cost(problem);
    boolean tighter = Double.isNaN(bound) || sign * earlier.bound > sign * bound;
    return new EngineResult(
        engine,
        keepsEarlier && !status.hasSolution() ? Status.FEASIBLE : status,
        keepsEarlier ? earlier.solution : solution,
        tighter && status.hasSolution() ? earlier.bound : bound,
        iterations + earlier.iterations,
        nodes + earlier.nodes);
  }

  /** The objective as one to minimise; infinite without a solution. */
  double cost(Problem problem) {
    return solution == null
        ? Double.POSITIVE_INFINITY
        : problem.sense().sign() * problem.objectiveValue(solution.values());
  }
}
