package dev.taut.runtime.analysis.proof;

/** A proof that no point is feasible: a tree of cases, each of which ends in a contradiction. */
public sealed interface Refutation {
  /** The bounds of the cases above it count as given. */
  record Contradiction(Fact fact) implements Refutation {}

  /** An integer column is at most {@code floor}, or at least one more. */
  record IntegerCases(int column, double floor, Refutation down, Refutation up)
      implements Refutation {}

  /**
   * In a set, all members after the position are zero, or all before it are, and in an SOS1 the one
   * at the position too.
   */
  record SetCases(int set, int position, Refutation head, Refutation tail) implements Refutation {}
}
