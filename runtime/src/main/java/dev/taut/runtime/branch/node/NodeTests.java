package dev.taut.runtime.branch.node;

/** What presolve tests at each node. The thesis's section 7.2 proposes all but the first two. */
public enum NodeTests {
  NONE,
  /** The rows and sets, always. */
  ROWS,
  /** The rows and sets, each for as long as testing it pays. */
  PAYING_ROWS,
  /** The same, and the objective as a row once a solution is known. */
  PAYING_ROWS_AND_OBJECTIVE
}
