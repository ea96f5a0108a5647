package dev.taut.runtime.tableau;

/** What the tableau simplex does besides pivoting. Section numbers are the thesis's. */
public enum Variant {
  /** Nothing: the yardstick of the others. */
  PLAIN,
  /** Lotfi's Reduce (3.2.3). */
  REDUCE,
  /** Extended Reduce (4.1). */
  EXTENDED_REDUCE,
  /** Thompson and Sethi's candidate constraints (3.3). */
  THOMPSON_SETHI
}
