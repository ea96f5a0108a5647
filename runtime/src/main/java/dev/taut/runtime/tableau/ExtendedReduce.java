package dev.taut.runtime.tableau;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Extended Reduce (4.1): the sign tests, and a coordinate direction to settle ties in the ratio
 * test.
 *
 * <p>The thesis's step 6 calls the losers of a tie redundant, which they need not be. They are only
 * set aside: {@link TableauSimplex} brings them back if the answer breaks one or is unbounded.
 */
final class ExtendedReduce implements Strategy {
  /** A tied row may take over as pivot if its entry is at least this share of the largest. */
  private static final double STABLE_SHARE = 0.01;

  private final Tableau tableau;
  private final Pivots pivots;
  private final SignTests tests;

  ExtendedReduce(Tableau tableau) {
    this.tableau = tableau;
    pivots = new Pivots(tableau);
    tests = new SignTests(tableau);
  }

  @Override
  public @Nullable Step next() {
    tests.dropExtraneousColumns();
    tests.dropNonbindingRows();
    tests.dropForcingRows();
    Step step = pivots.byPrice(tableau.prices());
    if (step == null || step.row() == Step.NO_ROW || !isInequality(step.row())) {
      return step;
    }
    int[] tied = Arrays.stream(pivots.tiedRows(step)).filter(this::isInequality).toArray();
    return tied.length > 1 ? settleTie(step, tied) : step;
  }

  private boolean isInequality(int row) {
    int variable = tableau.basic(row);
    return tableau.form.isSlack(variable) && !tableau.form.isFixed(variable);
  }

  private Step settleTie(Step step, int[] tied) {
    int winner = tableau.basic(firstHit(step, tied));
    for (int k = tied.length - 1; k >= 0; k--) {
      if (tableau.basic(tied[k]) != winner) {
        tableau.dropRow(tied[k]);
      }
    }
    int row = 0;
    while (tableau.basic(row) != winner) {
      row++;
    }
    return pivots.onto(row, step.column());
  }

  /** (4.1.1): the row that the move meets first if it starts a little way along the next column. */
  private int firstHit(Step step, int[] tied) {
    int column = step.column();
    double[] pivotRow = tableau.row(step.row());
    double factor = tableau.prices()[column] / pivotRow[column];
    double[] later = new double[tableau.width()];
    Arrays.setAll(later, j -> j == column ? 0 : tableau.prices()[j] - factor * pivotRow[j]);
    int next = pivots.mostGainful(later);
    int best = step.row();
    for (int k = 0; next >= 0 && k < tied.length; k++) {
      double[] rival = tableau.row(tied[k]);
      double[] leader = tableau.row(best);
      if (Math.abs(rival[column]) >= STABLE_SHARE * Math.abs(pivotRow[column])
          && later[next] * (rival[next] / rival[column] - leader[next] / leader[column]) < 0) {
        best = tied[k];
      }
    }
    return best;
  }
}
