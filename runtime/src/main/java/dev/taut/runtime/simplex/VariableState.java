package dev.taut.runtime.simplex;

/** Where a column, or a row's activity, stands in a basis. */
public enum VariableState {
  BASIC,
  AT_LOWER,
  AT_UPPER,
  /** Nonbasic, with equal bounds. */
  FIXED,
  /** Nonbasic, but on no bound. */
  FREE
}
