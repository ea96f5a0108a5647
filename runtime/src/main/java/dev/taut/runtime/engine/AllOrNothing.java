package dev.taut.runtime.engine;

import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.util.Arrays;
import java.util.BitSet;

/**
 * In an equation over the members of one SOS1 set, each is zero or meets the equation alone. Stated
 * as binaries times those amounts, they give cuts and reduced-cost fixing something to work on.
 */
final class AllOrNothing {
  private final Problem original;
  private final BitSet converted = new BitSet();

  /** A column's value is this times its value in the new problem. */
  private final double[] amounts;

  AllOrNothing(Problem original) {
    this.original = original;
    amounts = new double[original.columns()];
    Arrays.fill(amounts, 1);
    int[] membersInRow = new int[original.rows()];
    for (SosSet set : original.sets()) {
      if (set.type() == 1) {
        count(set, membersInRow, 1);
        for (int position = 0; position < set.size(); position++) {
          convert(set.column(position), membersInRow);
        }
        count(set, membersInRow, -1);
      }
    }
  }

  Problem problem() {
    if (converted.isEmpty()) {
      return original;
    }
    int columns = original.columns();
    double[] lower = new double[columns];
    double[] upper = new double[columns];
    double[] costs = new double[columns];
    BitSet integers = new BitSet();
    for (int column = 0; column < columns; column++) {
      lower[column] = original.columnLower(column);
      upper[column] = original.columnUpper(column);
      if (converted.get(column)) {
        lower[column] = allows(column, 0) ? 0 : 1;
        upper[column] = allows(column, amounts[column]) ? 1 : 0;
      }
      costs[column] = original.cost(column) * amounts[column];
      integers.set(column, original.isInteger(column) || converted.get(column));
    }
    return new Problem(
        original.name(),
        original.rowLines(),
        new Lines(columns, lower, upper, original.columnNames()),
        integers,
        original.byRow().scaled(row -> 1, column -> amounts[column]),
        new Objective(
            original.objectiveName(), original.sense(), costs, original.objectiveConstant()),
        original.sets());
  }

  /** A solution of the new problem, in terms of the original. */
  double[] restore(double[] values) {
    double[] restored = new double[values.length];
    Arrays.setAll(restored, column -> values[column] * amounts[column]);
    return restored;
  }

  private void count(SosSet set, int[] membersInRow, int step) {
    SparseMatrix byColumn = original.byColumn();
    for (int position = 0; position < set.size(); position++) {
      int column = set.column(position);
      for (int k = byColumn.start(column); k < byColumn.end(column); k++) {
        membersInRow[byColumn.index(k)] += step;
      }
    }
  }

  private void convert(int column, int[] membersInRow) {
    SparseMatrix byColumn = original.byColumn();
    for (int k = byColumn.start(column); k < byColumn.end(column); k++) {
      int row = byColumn.index(k);
      double amount = original.rowUpper(row) / byColumn.value(k);
      if (!original.isInteger(column)
          && original.rowLower(row) == original.rowUpper(row)
          && membersInRow[row] == original.byRow().length(row)
          && Math.abs(amount) > Tolerances.INTEGRALITY) {
        amounts[column] = amount;
        converted.set(column);
      }
    }
  }

  private boolean allows(int column, double value) {
    double leeway = Tolerances.SIMPLEX_FEASIBILITY * (1 + Math.abs(value));
    return original.columnLower(column) <= value + leeway
        && original.columnUpper(column) >= value - leeway;
  }
}
