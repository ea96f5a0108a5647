package dev.taut.runtime.problem;

/** How a solve ended. */
public enum Status {
  OPTIMAL,
  /** A limit stopped the search, with a solution. */
  FEASIBLE,
  /** A limit stopped the search, without a solution. */
  LIMIT,
  INFEASIBLE,
  UNBOUNDED;

  /** Whether a solve that ends this way has values. */
  public boolean hasSolution() {
    return this == OPTIMAL || this == FEASIBLE;
  }
}
