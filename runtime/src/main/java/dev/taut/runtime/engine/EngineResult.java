package dev.taut.runtime.engine;

import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import org.jspecify.annotations.Nullable;

/**
 * An engine's answer.
 *
 * @param bound the proved limit of the objective; not finite where there is none
 */
record EngineResult(
    Status status, @Nullable Solution solution, double bound, long iterations, long nodes) {

  /** An ending that took no work and has no solution. */
  static EngineResult of(Status status) {
    return new EngineResult(status, null, Double.NaN, 0, 0);
  }

  EngineResult with(Solution other) {
    return new EngineResult(status, other, bound, iterations, nodes);
  }

  /**
   * Takes this as the search for any feasible point of a problem that is known to be infeasible or
   * unbounded, and says which.
   */
  EngineResult asInfeasibleOrUnbounded() {
    Status settled = status.hasSolution() ? Status.UNBOUNDED : status;
    return new EngineResult(settled, null, Double.NaN, iterations, nodes);
  }
}
