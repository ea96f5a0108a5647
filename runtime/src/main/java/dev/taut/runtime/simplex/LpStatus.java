package dev.taut.runtime.simplex;

/** How a run of the simplex ended. */
public enum LpStatus {
  OPTIMAL,
  INFEASIBLE,
  /** The problem is feasible, and its objective improves without end. */
  UNBOUNDED,
  /** No solution is better than the cutoff. */
  CUT_OFF,
  /** The budget or the iteration limit ran out. Another solve goes on from here. */
  STOPPED,
  /** Rounding errors kept it from an answer. */
  FAILED
}
