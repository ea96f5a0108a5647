package dev.taut.runtime.forms;

import dev.taut.runtime.io.Decimals;
import dev.taut.runtime.problem.Names;
import dev.taut.runtime.problem.SparseMatrix;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** A constant plus multiples of columns. The arrays are not copied. */
public record LinearForm(int[] columns, double[] coefficients, double constant) {
  private static final int MOST_SHOWN = 4;

  public static LinearForm of(int column) {
    return new LinearForm(new int[] {column}, new double[] {1}, 0);
  }

  public static LinearForm constant(double value) {
    return new LinearForm(new int[0], new double[0], value);
  }

  public static LinearForm ofRow(SparseMatrix byRow, int row) {
    int[] columns = new int[byRow.length(row)];
    double[] coefficients = new double[columns.length];
    Arrays.setAll(columns, k -> byRow.index(byRow.start(row) + k));
    Arrays.setAll(coefficients, k -> byRow.value(byRow.start(row) + k));
    return new LinearForm(columns, coefficients, 0);
  }

  public int size() {
    return columns.length;
  }

  boolean isColumn() {
    return size() == 1 && coefficients[0] == 1 && constant == 0;
  }

  public double valueAt(double[] values) {
    double sum = constant;
    for (int k = 0; k < size(); k++) {
      sum += coefficients[k] * values[columns[k]];
    }
    return sum;
  }

  LinearForm plus(double number) {
    return new LinearForm(columns, coefficients, constant + number);
  }

  /** A column of both is listed twice, until the form becomes a row. */
  LinearForm plus(double factor, LinearForm other) {
    int[] both = Arrays.copyOf(columns, size() + other.size());
    double[] values = Arrays.copyOf(coefficients, both.length);
    for (int k = 0; k < other.size(); k++) {
      both[size() + k] = other.columns[k];
      values[size() + k] = factor * other.coefficients[k];
    }
    return new LinearForm(both, values, constant + factor * other.constant);
  }

  LinearForm times(double factor) {
    return constant(0).plus(factor, this);
  }

  LinearForm over(int[] newColumns) {
    return new LinearForm(
        Arrays.stream(columns).map(old -> newColumns[old]).toArray(), coefficients, constant);
  }

  /** Such as {@code 2 * x - y + 3}. A long sum is cut short. */
  public String describe(Names names) {
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < Math.min(size(), MOST_SHOWN); k++) {
      double size = Math.abs(coefficients[k]);
      text.append(sign(coefficients[k], k == 0))
          .append(size == 1 ? "" : show(size) + " * ")
          .append(names.name(columns[k]));
    }
    if (size() > MOST_SHOWN) {
      text.append(" + ...");
    } else if (constant != 0 || size() == 0) {
      text.append(sign(constant, size() == 0)).append(show(Math.abs(constant)));
    }
    return text.toString();
  }

  static String show(double number) {
    return Decimals.format(
        Double.isFinite(number)
            ? new BigDecimal(number).round(new MathContext(10)).doubleValue()
            : number);
  }

  private static String sign(double value, boolean isFirst) {
    return isFirst ? (value < 0 ? "-" : "") : (value < 0 ? " - " : " + ");
  }
}
