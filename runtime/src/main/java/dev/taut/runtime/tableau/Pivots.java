package dev.taut.runtime.tableau;

import dev.taut.runtime.problem.Tolerances;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The rules that choose a pivot. Each gives null if no column lowers the cost. */
final class Pivots {
  private final Tableau tableau;
  private final Form form;

  Pivots(Tableau tableau) {
    this.tableau = tableau;
    this.form = tableau.form;
  }

  /** By how much a unit of a column lowers the cost; zero if it is not worth moving. */
  double gain(double[] prices, int column) {
    int variable = tableau.nonbasic(column);
    double gain = form.isFree(variable) ? Math.abs(prices[column]) : -prices[column];
    return gain > form.leastGain(variable) ? gain : 0;
  }

  boolean isOptimal() {
    for (int column = 0; column < tableau.width(); column++) {
      if (gain(tableau.prices(), column) > 0) {
        return false;
      }
    }
    return true;
  }

  /** The column with the largest gain, or -1. */
  int mostGainful(double[] prices) {
    int best = -1;
    double most = 0;
    for (int column = 0; column < tableau.width(); column++) {
      double gain = Math.abs(prices[column]) > most ? gain(prices, column) : 0;
      if (gain > most) {
        best = column;
        most = gain;
      }
    }
    return best;
  }

  /** Dantzig's rule, which the thesis uses. */
  @Nullable Step byPrice(double[] prices) {
    int column = mostGainful(prices);
    return column < 0 ? null : along(column, prices);
  }

  /** The steepest edge, for the first phase, which the thesis leaves open. */
  @Nullable Step bySlope(double[] prices) {
    double[] slopes = new double[tableau.width()];
    Arrays.fill(slopes, 1);
    for (int row = 0; row < tableau.height(); row++) {
      double[] entries = tableau.row(row);
      for (int column = 0; column < slopes.length; column++) {
        slopes[column] += entries[column] * entries[column];
      }
    }
    int best = -1;
    for (int column = 0; column < slopes.length; column++) {
      slopes[column] = gain(prices, column) / Math.sqrt(slopes[column]);
      best = slopes[column] > (best < 0 ? 0 : slopes[best]) ? column : best;
    }
    return best < 0 ? null : along(best, prices);
  }

  /**
   * Bland's rule, which cannot cycle: the first variable that may enter, and the first to leave.
   */
  @Nullable Step byIndex(double[] prices) {
    int first = -1;
    for (int column = 0; column < tableau.width(); column++) {
      if (gain(prices, column) > 0
          && (first < 0 || tableau.nonbasic(column) < tableau.nonbasic(first))) {
        first = column;
      }
    }
    if (first < 0) {
      return null;
    }
    Step step = along(first, prices);
    int best = step.row();
    for (int row : tiedRows(step)) {
      best = tableau.basic(row) < tableau.basic(best) ? row : best;
    }
    return best == Step.NO_ROW ? step : onto(best, first);
  }

  /** Harris's ratio test: of the rows that end the move at about the same place, the steepest. */
  Step along(int column, double[] prices) {
    if (prices[column] > 0) {
      tableau.turn(column);
    }
    double reach = reach(column);
    double range = form.range(tableau.nonbasic(column));
    if (range <= reach) {
      return new Step(column, Step.NO_ROW, range);
    }
    int best = Step.NO_ROW;
    double steepest = 0;
    for (int row = 0; row < tableau.height(); row++) {
      double rate = Math.abs(tableau.row(row)[column]);
      if (rate > steepest && limit(row, column, 0) <= reach) {
        best = row;
        steepest = rate;
      }
    }
    return onto(best, column);
  }

  /** The step that pivots on an entry. */
  Step onto(int row, int column) {
    return new Step(column, row, limit(row, column, 0));
  }

  /** The rows that tie in a step's ratio test, with its own. */
  int[] tiedRows(Step step) {
    if (step.row() == Step.NO_ROW) {
      return new int[0];
    }
    double reach = reach(step.column());
    int[] tied = new int[tableau.height()];
    int count = 0;
    for (int row = 0; row < tableau.height(); row++) {
      if (limit(row, step.column(), 0) <= reach) {
        tied[count++] = row;
      }
    }
    return Arrays.copyOf(tied, count);
  }

  private double reach(int column) {
    double reach = Double.POSITIVE_INFINITY;
    for (int row = 0; row < tableau.height(); row++) {
      reach = Math.min(reach, limit(row, column, Tolerances.TABLEAU_OVERSHOOT));
    }
    return reach;
  }

  /** Where a row ends a move. One that is out of bounds ends it on getting back inside. */
  private double limit(int row, int column, double overshoot) {
    double rate = tableau.row(row)[column];
    if (Math.abs(rate) <= Tolerances.SIMPLEX_PIVOT) {
      return Double.POSITIVE_INFINITY;
    }
    int variable = tableau.basic(row);
    double value = tableau.values()[variable];
    int violation = form.violation(variable, value);
    if (violation * rate < 0) {
      return Double.POSITIVE_INFINITY;
    }
    double room =
        violation == 0
            ? tableau.room(variable, value, rate)
            : -tableau.room(variable, value, -rate);
    return Math.max(0, room + overshoot * form.leeway(variable, value)) / Math.abs(rate);
  }

  /** The prices for the sum of the rows' violations, or null if there are none. */
  double @Nullable [] pricesOfViolations() {
    double[] prices = null;
    for (int row = 0; row < tableau.height(); row++) {
      int violation = form.violation(tableau.basic(row), tableau.values()[tableau.basic(row)]);
      if (violation != 0) {
        prices = prices == null ? new double[tableau.width()] : prices;
        double[] entries = tableau.row(row);
        for (int column = 0; column < prices.length; column++) {
          if (Math.abs(entries[column]) > Tolerances.SIMPLEX_PIVOT) {
            prices[column] -= violation * entries[column];
          }
        }
      }
    }
    return prices;
  }
}
