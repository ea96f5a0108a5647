package dev.taut.runtime.branch.cut;

import dev.taut.runtime.branch.node.Relaxation;
import dev.taut.runtime.problem.Tolerances;
import java.util.List;

/** The LP optimum to cut off. Its variables are the columns, then the rows' activities. */
final class LpPoint {
  final int columns;
  final List<Row> rows;
  final double[] values;
  final double[] lower;
  final double[] upper;
  final boolean[] integer;

  LpPoint(Relaxation relaxation, List<Row> rows) {
    this.rows = rows;
    columns = relaxation.problem().columns();
    values = new double[columns + rows.size()];
    lower = new double[values.length];
    upper = new double[values.length];
    integer = new boolean[values.length];
    for (int variable = 0; variable < values.length; variable++) {
      values[variable] = relaxation.simplex().value(variable);
      if (variable < columns) {
        lower[variable] = relaxation.lower(variable);
        upper[variable] = relaxation.upper(variable);
        integer[variable] = relaxation.domain().isInteger(variable);
      } else {
        Row row = rows.get(variable - columns);
        lower[variable] = row.lower();
        upper[variable] = row.upper();
        integer[variable] = isWhole(row);
      }
    }
  }

  int variables() {
    return values.length;
  }

  boolean isBinary(int column) {
    return integer[column] && upper[column] - lower[column] == 1;
  }

  /** The distance from a variable's value to the nearest whole number. */
  double fractionality(int variable) {
    return Math.abs(values[variable] - Math.rint(values[variable]));
  }

  /** The distance from a variable's value to its nearest bound. */
  double room(int variable) {
    return Math.min(values[variable] - lower[variable], upper[variable] - values[variable]);
  }

  boolean isTight(int row) {
    return room(columns + row) <= Tolerances.FEASIBILITY;
  }

  /** Adds a variable to terms over the columns. */
  void addTo(SparseSum terms, int variable, double coefficient) {
    if (variable < columns) {
      terms.add(variable, coefficient);
    } else if (coefficient != 0) {
      terms.add(rows.get(variable - columns), coefficient);
    }
  }

  private boolean isWhole(Row row) {
    for (int k = 0; k < row.size(); k++) {
      if (!integer[row.columns()[k]] || !isWhole(row.coefficients()[k])) {
        return false;
      }
    }
    return isWhole(row.lower()) && isWhole(row.upper());
  }

  private static boolean isWhole(double value) {
    return value == Math.rint(value);
  }
}
