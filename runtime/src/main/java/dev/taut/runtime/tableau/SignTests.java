package dev.taut.runtime.tableau;

import dev.taut.runtime.problem.Tolerances;

/**
 * The tests that Reduce and Extended Reduce share, at a feasible vertex. The thesis states them for
 * variables with a lower bound alone; here each holds for whichever bounds a variable has.
 */
final class SignTests {
  private final Tableau tableau;
  private final Form form;

  // For each variable, where the entry was that last failed a test. It mostly fails it again.
  private final int[] lastRaiser;
  private final int[] lastLowerer;
  private final int[] lastEased;

  SignTests(Tableau tableau) {
    this.tableau = tableau;
    form = tableau.form;
    lastRaiser = new int[form.variables()];
    lastLowerer = new int[form.variables()];
    lastEased = new int[form.variables()];
  }

  /** The thesis's theorem 2.1: no column moves the row's variable towards a bound. */
  void dropNonbindingRows() {
    for (int row = tableau.height() - 1; row >= 0; row--) {
      int variable = tableau.basic(row);
      if (!(form.hasLower(variable) && canMove(row, -1))
          && !(form.hasUpper(variable) && canMove(row, 1))) {
        tableau.dropRow(row);
      }
    }
  }

  /** (3.2.3.1): the column neither lowers the cost nor moves any variable away from a bound. */
  void dropExtraneousColumns() {
    for (int column = tableau.width() - 1; column >= 0; column--) {
      if (tableau.prices()[column] >= 0
          && !form.isFree(tableau.nonbasic(column))
          && !easesSomeRow(column)) {
        tableau.dropColumn(column);
      }
    }
  }

  /** (3.2.3.3): a variable is on a bound that no column moves it off, so its columns stay put. */
  void dropForcingRows() {
    for (int row = tableau.height() - 1; row >= 0; row--) {
      if ((isOnBound(row, -1) && !canMove(row, 1)) || (isOnBound(row, 1) && !canMove(row, -1))) {
        for (int column = tableau.width() - 1; column >= 0; column--) {
          if (sign(row, column) != 0) {
            tableau.dropColumn(column);
          }
        }
        tableau.dropRow(row);
      }
    }
  }

  /** Whether a row's variable is on its upper bound (1) or its lower one (-1). */
  boolean isOnBound(int row, int side) {
    int variable = tableau.basic(row);
    return tableau.room(variable, tableau.values()[variable], -side) <= Tolerances.ROUNDING;
  }

  /** Whether a column can move a row's variable up (1) or down (-1). */
  boolean moves(int row, int column, int way) {
    int sign = sign(row, column);
    return sign == -way || (sign != 0 && form.isFree(tableau.nonbasic(column)));
  }

  /** Whether a column moves a row's variable towards a bound. */
  boolean tightens(int row, int column) {
    return hasBound(tableau.basic(row), -sign(row, column));
  }

  private boolean canMove(int row, int way) {
    int[] last = way > 0 ? lastRaiser : lastLowerer;
    int variable = tableau.basic(row);
    if (last[variable] < tableau.width() && moves(row, last[variable], way)) {
      return true;
    }
    double[] entries = tableau.row(row);
    for (int column = 0; column < tableau.width(); column++) {
      if (entries[column] != 0 && moves(row, column, way)) {
        last[variable] = column;
        return true;
      }
    }
    return false;
  }

  private boolean easesSomeRow(int column) {
    int variable = tableau.nonbasic(column);
    if (lastEased[variable] < tableau.height() && eases(lastEased[variable], column)) {
      return true;
    }
    for (int row = 0; row < tableau.height(); row++) {
      if (eases(row, column)) {
        lastEased[variable] = row;
        return true;
      }
    }
    return false;
  }

  private boolean eases(int row, int column) {
    return hasBound(tableau.basic(row), sign(row, column));
  }

  private boolean hasBound(int variable, int side) {
    return side != 0 && (side > 0 ? form.hasUpper(variable) : form.hasLower(variable));
  }

  private int sign(int row, int column) {
    double entry = tableau.row(row)[column];
    return Math.abs(entry) <= Tolerances.SIMPLEX_ZERO ? 0 : entry > 0 ? 1 : -1;
  }
}
