package dev.taut.runtime.tableau;

import dev.taut.runtime.problem.Tolerances;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Thompson and Sethi's method (3.3): take the step that gains most, and update only the candidate
 * constraints, which are those that would end a move along some gainful column.
 *
 * <p>The rows of basic columns always stay. They give the next point, against which the other
 * constraints are checked as the problem states them, and they bring such a constraint up to date.
 */
final class ThompsonSethi implements Strategy {
  private final Tableau tableau;
  private final Form form;
  private final Pivots pivots;

  /** For each gainful column, how far it can move and which row ends that. */
  private record Moves(int[] columns, double[] lengths, int[] rows) {}

  ThompsonSethi(Tableau tableau) {
    this.tableau = tableau;
    form = tableau.form;
    pivots = new Pivots(tableau);
  }

  @Override
  public @Nullable Step next() {
    int[] columns = gainfulColumns();
    if (columns.length == 0) {
      return null;
    }
    Moves moves = new Moves(columns, new double[columns.length], new int[columns.length]);
    Arrays.setAll(moves.lengths, k -> form.range(tableau.nonbasic(columns[k])));
    Arrays.fill(moves.rows, Step.NO_ROW);
    for (int row = 0; row < tableau.height(); row++) {
      shorten(moves, row);
    }
    Step step = best(moves);
    for (int slack = firstBroken(step); slack >= 0; slack = firstBroken(step)) {
      tableau.restoreRow(slack);
      shorten(moves, tableau.height() - 1);
      step = best(moves);
    }
    return keepCandidates(moves, step);
  }

  private int[] gainfulColumns() {
    double[] prices = tableau.prices();
    int[] columns =
        IntStream.range(0, tableau.width()).filter(j -> pivots.gain(prices, j) > 0).toArray();
    for (int column : columns) {
      if (prices[column] > 0) {
        tableau.turn(column);
      }
    }
    return columns;
  }

  private void shorten(Moves moves, int row) {
    double[] entries = tableau.row(row);
    double down = tableau.ratio(row, 1);
    double up = tableau.ratio(row, -1);
    for (int k = 0; k < moves.columns.length; k++) {
      double entry = entries[moves.columns[k]];
      double rate = Math.abs(entry);
      double room = entry > 0 ? down : up;
      if (rate > Tolerances.SIMPLEX_PIVOT && room < moves.lengths[k] * rate) {
        moves.lengths[k] = room / rate;
        moves.rows[k] = row;
      }
    }
  }

  /** (3.3.11). Where no move has any length, the best price decides. */
  private Step best(Moves moves) {
    double[] prices = tableau.prices();
    int best = 0;
    double most = 0;
    for (int k = 0; k < moves.columns.length; k++) {
      double gain = -prices[moves.columns[k]] * Math.max(moves.lengths[k], Tolerances.EQUALITY);
      if (gain > most) {
        best = k;
        most = gain;
      }
    }
    return pivots.along(moves.columns[best], prices);
  }

  /** Step 8: of the constraints outside the tableau, the slack of the first that a step breaks. */
  private int firstBroken(Step step) {
    double[] rates = new double[form.variables()];
    int entering = tableau.nonbasic(step.column());
    rates[entering] = -tableau.direction(entering);
    for (int row = 0; row < tableau.height(); row++) {
      rates[tableau.basic(row)] = tableau.row(row)[step.column()];
    }
    int first = -1;
    double nearest = step.length();
    for (int slack : tableau.dropped().stream().toArray()) {
      double rate = form.matrix.dot(slack - form.columns, rates);
      if (Math.abs(rate) > Tolerances.SIMPLEX_PIVOT) {
        double activity = form.matrix.dot(slack - form.columns, tableau.values());
        double length = Math.max(0, tableau.room(slack, activity, rate)) / Math.abs(rate);
        // Ties come back too, so that the ratio test can choose the most stable pivot.
        if (length <= nearest && length < Double.POSITIVE_INFINITY) {
          first = slack;
          nearest = length;
        }
      }
    }
    return first;
  }

  /** Step 5. Returns the step with its row's new number. */
  private Step keepCandidates(Moves moves, Step step) {
    boolean[] isCandidate = new boolean[tableau.height()];
    Arrays.stream(moves.rows).filter(row -> row >= 0).forEach(row -> isCandidate[row] = true);
    int pivotRow = step.row();
    for (int row = tableau.height() - 1; row >= 0; row--) {
      if (!isCandidate[row] && row != pivotRow && form.isSlack(tableau.basic(row))) {
        tableau.dropRow(row);
        pivotRow = pivotRow == tableau.height() ? row : pivotRow;
      }
    }
    return new Step(step.column(), pivotRow, step.length());
  }
}
