package dev.taut.runtime.analysis;

/** How hard an analysis looks. */
public enum Depth {
  /** Propagation, pairs of rows and sets. It takes about as long as reading the problem. */
  QUICK,
  /** Also linear programs, which settle every row of the relaxation if the budget lasts. */
  DEEP
}
