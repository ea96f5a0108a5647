package dev.taut.runtime.tableau;

import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The values and prices of all variables at a tableau's basis, dropped or not. They come from the
 * problem's own numbers, by factorising the binding rows' entries in the basic columns.
 */
final class BasicSolution {
  private final Tableau tableau;
  private final Form form;
  private final int[] rows;
  private final int[] columns;
  private final double[][] factors;
  private final double[] values;
  private final double[] prices;

  BasicSolution(Tableau tableau) {
    this.tableau = tableau;
    form = tableau.form;
    rows = IntStream.range(0, form.rows).filter(i -> !tableau.isBasic(form.columns + i)).toArray();
    columns = IntStream.range(0, form.columns).filter(tableau::isBasic).toArray();
    factors = new double[rows.length][columns.length];
    values = new double[form.variables()];
    prices = form.cost.clone();
    factorise();
    Arrays.setAll(values, v -> tableau.isBasic(v) ? 0 : tableau.restingPlace(v));
    // The second round removes the rounding error of the first.
    for (int round = 0; round < 2; round++) {
      correctValues();
      correctPrices();
    }
    for (int column : columns) {
      prices[column] = 0;
    }
    for (int row = 0; row < form.rows; row++) {
      if (tableau.isBasic(form.columns + row)) {
        values[form.columns + row] = form.matrix.dot(row, values);
      }
    }
  }

  Solution solution() {
    return form.unscale(values, prices);
  }

  boolean isOptimal() {
    return IntStream.range(0, form.variables()).allMatch(this::isSettled);
  }

  private boolean isSettled(int variable) {
    if (tableau.isBasic(variable)) {
      return Double.isFinite(values[variable]) && form.violation(variable, values[variable]) == 0;
    }
    double price = prices[variable] * tableau.direction(variable);
    return form.isFixed(variable)
        || (form.isFree(variable) ? Math.abs(price) : -price) <= form.leastGain(variable);
  }

  /** Gaussian elimination with row exchanges, which reorder {@code rows} too. */
  private void factorise() {
    SparseMatrix matrix = form.matrix;
    for (int i = 0; i < rows.length; i++) {
      for (int k = matrix.start(rows[i]); k < matrix.end(rows[i]); k++) {
        if (tableau.isBasic(matrix.index(k))) {
          factors[i][Arrays.binarySearch(columns, matrix.index(k))] = matrix.value(k);
        }
      }
    }
    for (int j = 0; j < rows.length; j++) {
      int best = j;
      for (int i = j + 1; i < rows.length; i++) {
        best = Math.abs(factors[i][j]) > Math.abs(factors[best][j]) ? i : best;
      }
      double[] source = factors[best];
      factors[best] = factors[j];
      factors[j] = source;
      int row = rows[best];
      rows[best] = rows[j];
      rows[j] = row;
      for (int i = j + 1; i < rows.length; i++) {
        double[] target = factors[i];
        double factor = target[j] / source[j];
        target[j] = factor;
        for (int k = j + 1; factor != 0 && k < rows.length; k++) {
          target[k] -= factor * source[k];
        }
      }
    }
  }

  private void correctValues() {
    double[] change = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      change[i] = values[form.columns + rows[i]] - form.matrix.dot(rows[i], values);
      for (int j = 0; j < i; j++) {
        change[i] -= factors[i][j] * change[j];
      }
    }
    for (int i = rows.length - 1; i >= 0; i--) {
      for (int j = i + 1; j < rows.length; j++) {
        change[i] -= factors[i][j] * change[j];
      }
      change[i] /= factors[i][i];
      values[columns[i]] += change[i];
    }
  }

  private void correctPrices() {
    double[] change = Arrays.stream(columns).mapToDouble(column -> prices[column]).toArray();
    for (int i = 0; i < rows.length; i++) {
      change[i] /= factors[i][i];
      for (int j = i + 1; j < rows.length; j++) {
        change[j] -= factors[i][j] * change[i];
      }
    }
    SparseMatrix matrix = form.matrix;
    for (int i = rows.length - 1; i >= 0; i--) {
      for (int j = 0; j < i; j++) {
        change[j] -= factors[i][j] * change[i];
      }
      prices[form.columns + rows[i]] += change[i];
      for (int k = matrix.start(rows[i]); k < matrix.end(rows[i]); k++) {
        prices[matrix.index(k)] -= change[i] * matrix.value(k);
      }
    }
  }
}
