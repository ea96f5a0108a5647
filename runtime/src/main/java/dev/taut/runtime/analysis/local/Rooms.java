package dev.taut.runtime.analysis.local;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A feasible point, and how far each column and row may fall and rise from there. */
final class Rooms {
  private final double[] values;
  private final double[] below;
  private final double[] above;

  Rooms(Problem problem, double[] point) {
    int columns = problem.columns();
    values = Arrays.copyOf(point, columns + problem.rows());
    below = new double[values.length];
    above = new double[values.length];
    for (int column = 0; column < columns; column++) {
      measure(
          column,
          problem.columnLower(column),
          problem.columnUpper(column),
          Math.abs(point[column]));
    }
    SparseMatrix matrix = problem.byRow();
    for (int row = 0; row < problem.rows(); row++) {
      double size = 0;
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        size += Math.abs(matrix.value(k) * point[matrix.index(k)]);
      }
      values[columns + row] = matrix.dot(row, point);
      measure(columns + row, problem.rowLower(row), problem.rowUpper(row), size);
    }
  }

  private Rooms(double[] values, double[] below, double[] above) {
    this.values = values;
    this.below = below;
    this.above = above;
  }

  /** The rooms for a move that is as short as need be: each is nothing, or without end. */
  Rooms cone() {
    DoubleUnaryOperator magnified = room -> room > Tolerances.PROOF ? Double.POSITIVE_INFINITY : 0;
    return new Rooms(
        values,
        Arrays.stream(below).map(magnified).toArray(),
        Arrays.stream(above).map(magnified).toArray());
  }

  double value(int variable) {
    return values[variable];
  }

  /** The room in the direction of a step. */
  double towards(int variable, double step) {
    return step > 0 ? above[variable] : below[variable];
  }

  void free(int variable) {
    below[variable] = Double.POSITIVE_INFINITY;
    above[variable] = Double.POSITIVE_INFINITY;
  }

  private void measure(int variable, double lower, double upper, double size) {
    double noise = lower == upper ? Double.POSITIVE_INFINITY : Tolerances.ROUNDING * (1 + size);
    below[variable] = values[variable] - lower < noise ? 0 : values[variable] - lower;
    above[variable] = upper - values[variable] < noise ? 0 : upper - values[variable];
  }
}
