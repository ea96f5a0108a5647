package dev.taut.lang.evaluate;

import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Names;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.simplex.VariableState;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The rows as they grow, and later their solution. Until it is closed, terms hold ids. */
public final class Matrix {
  final Terms terms = new Terms();
  private int ids;
  private int rows;
  private int[] starts = new int[17];
  private double[] lower = new double[16];
  private double[] upper = new double[16];
  private int[] columns = new int[0];
  private int objectives;
  private int solvedColumns;
  private Answer answer = Answer.of(Solution.of(new double[0]));

  /** How many members of variables have been referred to. */
  public int ids() {
    return ids;
  }

  public int rows() {
    return rows;
  }

  /** The ids that have a term in some row. */
  public BitSet usedIds() {
    BitSet used = new BitSet(ids);
    for (int k = 0; k < terms.size; k++) {
      used.set(terms.ids[k]);
    }
    return used;
  }

  /** Turns ids into columns, given the column of each id or -1. */
  public SparseMatrix close(int[] columnOfId) {
    columns = columnOfId;
    for (int k = 0; k < terms.size; k++) {
      terms.ids[k] = columns[terms.ids[k]];
    }
    return byRow();
  }

  public Lines lines(Names names) {
    return new Lines(rows, lower, upper, names);
  }

  public void setAnswer(Answer found) {
    answer = found;
    solvedColumns = found.solution().values().length;
  }

  int newId() {
    return ids++;
  }

  /** Makes a row of the terms above the last one. */
  int addRow(double rowLower, double rowUpper) {
    if (rows == lower.length) {
      lower = Arrays.copyOf(lower, rows + rows / 2);
      upper = Arrays.copyOf(upper, lower.length);
      starts = Arrays.copyOf(starts, lower.length + 1);
    }
    lower[rows] = rowLower;
    upper[rows] = rowUpper;
    starts[rows + 1] = terms.size;
    return rows++;
  }

  double rowLower(int row) {
    return lower[row];
  }

  double rowUpper(int row) {
    return upper[row];
  }

  int column(int id) {
    return id < columns.length ? columns[id] : -1;
  }

  boolean hasPrices() {
    return answer.solution().hasPrices();
  }

  /** A member without a column is 0. */
  double value(int id) {
    return column(id) < 0 ? 0 : denoised(answer.solution().value(column(id)));
  }

  double reducedCost(int id) {
    return column(id) < 0 || !hasPrices() ? 0 : denoised(answer.solution().reducedCost(column(id)));
  }

  double dual(int row) {
    return row < 0 || !hasPrices() ? 0 : denoised(answer.solution().dual(row));
  }

  double activity(int row) {
    double[] given = answer.activities();
    return denoised(given == null ? answer.solution().activity(byRow(), row) : given[row]);
  }

  /** Numbers the members of all objectives. */
  int newObjective() {
    return objectives++;
  }

  /** An objective's value, if the answer gives it. */
  OptionalDouble objective(int number) {
    double[] given = answer.activities();
    return given == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(denoised(given[given.length - objectives + number]));
  }

  boolean hasBasis() {
    return !answer.states().isEmpty();
  }

  @Nullable VariableState columnState(int id) {
    return hasBasis() && column(id) >= 0 ? answer.states().get(column(id)) : null;
  }

  @Nullable VariableState rowState(int row) {
    return hasBasis() ? answer.states().get(solvedColumns + row) : null;
  }

  private SparseMatrix byRow() {
    return new SparseMatrix(rows, starts, terms.ids, terms.coefficients);
  }

  /** Models test results against zero, and glpsol gives them zero for rounding noise too. */
  private static double denoised(double number) {
    return Math.abs(number) < Tolerances.REPORTED_ZERO ? 0 : number;
  }
}
