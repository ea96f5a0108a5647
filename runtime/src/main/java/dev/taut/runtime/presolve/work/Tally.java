package dev.taut.runtime.presolve.work;

/** What one rule has done so far. */
public final class Tally {
  int rows;
  int columns;
  int nonzeros;
  int sets;
  int changes;

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  /** Entries removed, less those filled in. */
  public int nonzeros() {
    return nonzeros;
  }

  public int sets() {
    return sets;
  }

  /** Bounds, sides and coefficients tightened. */
  public int changes() {
    return changes;
  }
}
