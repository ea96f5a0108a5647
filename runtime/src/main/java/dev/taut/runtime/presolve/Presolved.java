package dev.taut.runtime.presolve;

import dev.taut.runtime.Internal;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;

/**
 * The result of presolve.
 *
 * @param reduced a problem with the same sense, names and optimal value, which may be empty; the
 *     original itself if the outcome is not {@link Outcome#REDUCED}
 */
@Internal
public record Presolved(Outcome outcome, Problem reduced, UndoLog log, PresolveReport report) {

  /** What presolve found out. */
  public enum Outcome {
    /** Solving the reduced problem settles the original, which may still have no optimum. */
    REDUCED,
    INFEASIBLE,
    /** The problem is unbounded if it is feasible. */
    INFEASIBLE_OR_UNBOUNDED
  }

  /** Maps a solution of the reduced problem to the original, with prices for an LP. */
  public Solution postsolve(Solution solution) {
    return log.postsolve(solution);
  }
}
