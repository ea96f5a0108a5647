package dev.taut.api;

import dev.taut.runtime.presolve.Presolved;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;

/** What presolve left of a problem, and the way back to the original. */
public final class ReducedProblem {
  private final Presolved presolved;

  ReducedProblem(Presolved presolved) {
    this.presolved = presolved;
  }

  /**
   * A problem with the same optimal value, which may be empty. If presolve proved that there is no
   * optimum, it is the original.
   */
  public Problem problem() {
    return presolved.reduced();
  }

  /** Maps a solution of {@link #problem} to the original, with prices if it has them. */
  public Solution postsolve(Solution solution) {
    return presolved.postsolve(solution);
  }
}
