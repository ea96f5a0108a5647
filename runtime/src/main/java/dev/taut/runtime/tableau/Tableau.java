package dev.taut.runtime.tableau;

import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The contracted tableau: a row for each basic variable and a column for each nonbasic one, less
 * those that have been dropped.
 *
 * <p>A column counts its variable's distance from the bound where it rests. A unit of it lowers a
 * row's variable by the entry, and raises the cost by the column's price. Dropping a row or column
 * moves the last one into its place.
 */
final class Tableau {
  final Form form;

  private final double[][] entries;
  private final double[] prices;
  private final int[] basic;
  private final int[] nonbasic;
  private final double[] values;
  private final boolean[] isBasic;
  private final boolean[] descends;
  private final BitSet dropped = new BitSet();
  private final int[] support;
  private int height;
  private int width;

  /** The tableau of the slack basis, once {@link #rebuild} has run. */
  Tableau(Form form) {
    this.form = form;
    entries = new double[form.rows][form.columns];
    prices = new double[form.columns];
    basic = new int[form.rows];
    nonbasic = new int[form.columns];
    support = new int[form.columns];
    values = new double[form.variables()];
    descends = new boolean[form.variables()];
    isBasic = new boolean[form.variables()];
    Arrays.fill(isBasic, form.columns, form.variables(), true);
  }

  int height() {
    return height;
  }

  int width() {
    return width;
  }

  /** The live entries of a row, of which the first {@link #width} count. */
  double[] row(int row) {
    return entries[row];
  }

  double[] prices() {
    return prices;
  }

  int basic(int row) {
    return basic[row];
  }

  int nonbasic(int column) {
    return nonbasic[column];
  }

  /** The variables' values. Those of dropped rows are out of date. */
  double[] values() {
    return values;
  }

  boolean isBasic(int variable) {
    return isBasic[variable];
  }

  /** 1 if a nonbasic variable would move up from where it rests, and -1 if down. */
  int direction(int variable) {
    return descends[variable] ? -1 : 1;
  }

  /** The value of a variable while it is nonbasic. */
  double restingPlace(int variable) {
    if (form.isFree(variable)) {
      return 0;
    }
    return descends[variable] ? form.upper[variable] : form.lower[variable];
  }

  /** The variables whose rows or columns have been dropped. The caller must not change it. */
  BitSet dropped() {
    return dropped;
  }

  /** How far a column can move before a row's variable, falling at this rate, meets a bound. */
  double ratio(int row, double rate) {
    return Math.max(0, room(basic[row], values[basic[row]], rate)) / Math.abs(rate);
  }

  /** The distance from a value to the bound that it approaches when it falls at this rate. */
  double room(int variable, double value, double rate) {
    return rate > 0 ? value - form.lower[variable] : form.upper[variable] - value;
  }

  /** Takes a step, which must be finite. */
  void take(Step step) {
    int column = step.column();
    int entering = nonbasic[column];
    for (int row = 0; row < height; row++) {
      values[basic[row]] -= entries[row][column] * step.length();
    }
    values[entering] += direction(entering) * step.length();
    if (step.row() == Step.NO_ROW) {
      turn(column);
      return;
    }
    int leaving = basic[step.row()];
    descends[leaving] =
        values[leaving] - form.lower[leaving] > form.upper[leaving] - values[leaving];
    exchange(step.row(), column);
    if (form.isFixed(leaving)) {
      removeColumn(column);
    }
  }

  /** Makes a column count in the other direction. */
  void turn(int column) {
    descends[nonbasic[column]] ^= true;
    prices[column] = -prices[column];
    for (int row = 0; row < height; row++) {
      entries[row][column] = -entries[row][column];
    }
  }

  private void exchange(int pivotRow, int column) {
    int entering = nonbasic[column];
    int leaving = basic[pivotRow];
    double[] source = entries[pivotRow];
    double pivot = source[column];
    source[column] = direction(leaving);
    int count = 0;
    for (int j = 0; j < width; j++) {
      if (source[j] != 0) {
        source[j] /= pivot;
        support[count++] = j;
      }
    }
    for (int row = 0; row < height; row++) {
      if (row != pivotRow) {
        eliminate(entries[row], source, column, count);
      }
    }
    eliminate(prices, source, column, count);
    for (int k = 0; descends[entering] && k < count; k++) {
      source[support[k]] = -source[support[k]];
    }
    basic[pivotRow] = entering;
    nonbasic[column] = leaving;
    isBasic[entering] = true;
    isBasic[leaving] = false;
  }

  private void eliminate(double[] target, double[] source, int column, int count) {
    double factor = target[column];
    target[column] = 0;
    for (int k = 0; factor != 0 && k < count; k++) {
      int j = support[k];
      target[j] = sum(target[j], -factor * source[j]);
    }
  }

  /** A sum that is exactly zero where it cancels, since the tests go by signs. */
  private static double sum(double first, double second) {
    double sum = first + second;
    return Math.abs(sum) <= Tolerances.ROUNDING * Math.abs(first) ? 0 : sum;
  }

  void dropRow(int row) {
    dropped.set(basic[row]);
    height--;
    double[] spare = entries[row];
    entries[row] = entries[height];
    entries[height] = spare;
    basic[row] = basic[height];
  }

  void dropColumn(int column) {
    dropped.set(nonbasic[column]);
    removeColumn(column);
  }

  private void removeColumn(int column) {
    width--;
    nonbasic[column] = nonbasic[width];
    prices[column] = prices[width];
    for (int row = 0; row < height; row++) {
      entries[row][column] = entries[row][width];
    }
  }

  /** Brings a dropped slack's row back, up to date. Nothing but slacks' rows may be missing. */
  void restoreRow(int slack) {
    SparseMatrix matrix = form.matrix;
    int original = slack - form.columns;
    double[] weights = new double[form.variables()];
    for (int k = matrix.start(original); k < matrix.end(original); k++) {
      weights[matrix.index(k)] = matrix.value(k);
    }
    double[] target = entries[height];
    for (int j = 0; j < width; j++) {
      target[j] = -weights[nonbasic[j]] * direction(nonbasic[j]);
    }
    for (int row = 0; row < height; row++) {
      double weight = weights[basic[row]];
      for (int j = 0; weight != 0 && j < width; j++) {
        target[j] = sum(target[j], weight * entries[row][j]);
      }
    }
    values[slack] = matrix.dot(original, values);
    basic[height++] = slack;
    dropped.clear(slack);
  }

  /** Has the next {@link #rebuild} bring back all rows and columns. */
  void forgetDrops() {
    dropped.clear();
  }

  /**
   * Computes the tableau of the present basis afresh, which clears its rounding errors. A variable
   * that makes the basis singular gives way to a slack.
   *
   * @return false if the budget ran out, which leaves the tableau unfit for use
   */
  boolean rebuild(Budget budget) {
    boolean[] wanted = isBasic.clone();
    boolean[] descended = descends.clone();
    loadSlackBasis();
    for (int column = 0; column < form.columns; column++) {
      int row = wanted[column] ? largestAmongLeavers(column, wanted) : Step.NO_ROW;
      if (row != Step.NO_ROW) {
        if (budget.isSpent()) {
          return false;
        }
        exchange(row, column);
      }
    }
    Arrays.fill(values, 0);
    for (int column = width - 1; column >= 0; column--) {
      int variable = nonbasic[column];
      if (form.hasUpper(variable) && (descended[variable] || !form.hasLower(variable))) {
        turn(column);
      }
      values[variable] = restingPlace(variable);
      double distance = direction(variable) * values[variable];
      for (int row = 0; distance != 0 && row < height; row++) {
        values[basic[row]] -= entries[row][column] * distance;
      }
      if (form.isFixed(variable) || dropped.get(variable)) {
        removeColumn(column);
      }
    }
    for (int row = height - 1; row >= 0; row--) {
      if (dropped.get(basic[row])) {
        dropRow(row);
      }
    }
    return true;
  }

  private void loadSlackBasis() {
    height = form.rows;
    width = form.columns;
    Arrays.fill(descends, false);
    Arrays.fill(isBasic, 0, width, false);
    Arrays.fill(isBasic, width, form.variables(), true);
    Arrays.setAll(nonbasic, column -> column);
    Arrays.setAll(basic, row -> form.columns + row);
    System.arraycopy(form.cost, 0, prices, 0, width);
    for (int row = 0; row < height; row++) {
      Arrays.fill(entries[row], 0);
      for (int k = form.matrix.start(row); k < form.matrix.end(row); k++) {
        entries[row][form.matrix.index(k)] = -form.matrix.value(k);
      }
    }
  }

  private int largestAmongLeavers(int column, boolean[] wanted) {
    int best = Step.NO_ROW;
    double largest = Tolerances.SIMPLEX_SINGULAR;
    for (int row = 0; row < height; row++) {
      if (!wanted[basic[row]] && Math.abs(entries[row][column]) > largest) {
        best = row;
        largest = Math.abs(entries[row][column]);
      }
    }
    return best;
  }
}
