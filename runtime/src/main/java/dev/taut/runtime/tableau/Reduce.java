package dev.taut.runtime.tableau;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Lotfi's Reduce (3.2.3): the sign tests before every pivot, and two more that look one pivot
 * ahead. Those mark a variable, which is dropped when it next enters or leaves the basis.
 */
final class Reduce implements Strategy {
  private static final int NONE = -1;

  private final Tableau tableau;
  private final Form form;
  private final Pivots pivots;
  private final SignTests tests;
  private final BitSet nonbinding = new BitSet();
  private final BitSet extraneous = new BitSet();

  Reduce(Tableau tableau) {
    this.tableau = tableau;
    form = tableau.form;
    pivots = new Pivots(tableau);
    tests = new SignTests(tableau);
  }

  @Override
  public @Nullable Step next() {
    dropMarked();
    tests.dropForcingRows();
    tests.dropNonbindingRows();
    markNonbinding();
    tests.dropExtraneousColumns();
    markExtraneous();
    return pivots.byPrice(tableau.prices());
  }

  private void dropMarked() {
    for (int row = tableau.height() - 1; row >= 0; row--) {
      if (nonbinding.get(tableau.basic(row))) {
        tableau.dropRow(row);
      }
    }
    for (int column = tableau.width() - 1; column >= 0; column--) {
      if (extraneous.get(tableau.nonbasic(column))) {
        tableau.dropColumn(column);
      }
    }
  }

  /**
   * The thesis's theorem 2.2: if one column alone moves a variable off its bound, that implies its
   * own bound.
   */
  private void markNonbinding() {
    for (int row = 0; row < tableau.height(); row++) {
      int away = tests.isOnBound(row, -1) ? 1 : tests.isOnBound(row, 1) ? -1 : 0;
      int column = away == 0 ? NONE : onlyColumnThatMoves(row, away);
      if (column != NONE && hasOneBound(tableau.nonbasic(column))) {
        nonbinding.set(tableau.nonbasic(column));
      }
    }
  }

  private int onlyColumnThatMoves(int row, int way) {
    int only = NONE;
    for (int column = 0; column < tableau.width(); column++) {
      if (tableau.row(row)[column] == 0) {
        continue;
      }
      // A bound that is about to go cannot vouch for another.
      if (nonbinding.get(tableau.nonbasic(column))) {
        return NONE;
      }
      if (tests.moves(row, column, way)) {
        if (only != NONE) {
          return NONE;
        }
        only = column;
      }
    }
    return only;
  }

  /** (3.2.3.2): if one row alone ends a move that costs nothing, some optimum has it binding. */
  private void markExtraneous() {
    for (int column = 0; column < tableau.width(); column++) {
      if (tableau.prices()[column] <= 0 && hasOneBound(tableau.nonbasic(column))) {
        int row = onlyRowThatTightens(column);
        if (row != NONE && hasOneBound(tableau.basic(row))) {
          extraneous.set(tableau.basic(row));
        }
      }
    }
  }

  private int onlyRowThatTightens(int column) {
    int only = NONE;
    for (int row = 0; row < tableau.height(); row++) {
      if (tableau.row(row)[column] == 0) {
        continue;
      }
      // A variable that is to end on its bound cannot be moved off it.
      if (extraneous.get(tableau.basic(row))) {
        return NONE;
      }
      if (tests.tightens(row, column)) {
        if (only != NONE) {
          return NONE;
        }
        only = row;
      }
    }
    return only;
  }

  private boolean hasOneBound(int variable) {
    return form.hasLower(variable) != form.hasUpper(variable);
  }
}
