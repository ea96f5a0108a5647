package dev.taut.runtime.tableau;

/**
 * A move along one column of the tableau.
 *
 * @param row the pivot row, or {@link #NO_ROW} if only the column's own other bound ends the move
 * @param length infinite if nothing ends it
 */
record Step(int column, int row, double length) {
  static final int NO_ROW = -1;

  boolean isEndless() {
    return length == Double.POSITIVE_INFINITY;
  }
}
