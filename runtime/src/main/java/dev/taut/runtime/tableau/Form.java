package dev.taut.runtime.tableau;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.simplex.Scaling;

/**
 * An LP, scaled and turned into a minimisation over bounded variables: first its columns, then a
 * slack for each row, which equals the row's activity.
 *
 * <p>The thesis would spend a row on each upper bound and two on each equation. Keeping them as
 * bounds makes the tableau no larger than the matrix.
 */
final class Form {
  final int rows;
  final int columns;
  final SparseMatrix matrix;
  final double[] lower;
  final double[] upper;
  final double[] cost;

  /** A variable's original value is its scaled one times this. */
  private final double[] unit;

  private final double costFactor;

  Form(Problem problem) {
    rows = problem.rows();
    columns = problem.columns();
    lower = new double[variables()];
    upper = new double[variables()];
    cost = new double[variables()];
    unit = new double[variables()];
    System.arraycopy(Scaling.ofColumns(problem), 0, unit, 0, columns);
    matrix = scaleRows(problem.byRow());
    double largestCost = 0;
    for (int column = 0; column < columns; column++) {
      largestCost = Math.max(largestCost, Math.abs(problem.cost(column) * unit[column]));
    }
    costFactor = problem.sense().sign() * Math.max(1, Scaling.ofRow(largestCost));
    for (int v = 0; v < variables(); v++) {
      lower[v] = (isSlack(v) ? problem.rowLower(v - columns) : problem.columnLower(v)) / unit[v];
      upper[v] = (isSlack(v) ? problem.rowUpper(v - columns) : problem.columnUpper(v)) / unit[v];
      cost[v] = isSlack(v) ? 0 : problem.cost(v) * unit[v] * costFactor;
    }
  }

  private SparseMatrix scaleRows(SparseMatrix original) {
    int[] starts = new int[rows + 1];
    int[] indices = new int[original.nonzeros()];
    double[] values = new double[original.nonzeros()];
    for (int row = 0; row < rows; row++) {
      double largest = 0;
      for (int k = original.start(row); k < original.end(row); k++) {
        indices[k] = original.index(k);
        values[k] = original.value(k) * unit[indices[k]];
        largest = Math.max(largest, Math.abs(values[k]));
      }
      unit[columns + row] = 1 / Scaling.ofRow(largest);
      for (int k = original.start(row); k < original.end(row); k++) {
        values[k] /= unit[columns + row];
      }
      starts[row + 1] = original.end(row);
    }
    return new SparseMatrix(rows, starts, indices, values);
  }

  int variables() {
    return columns + rows;
  }

  boolean isSlack(int variable) {
    return variable >= columns;
  }

  boolean hasLower(int variable) {
    return lower[variable] > Double.NEGATIVE_INFINITY;
  }

  boolean hasUpper(int variable) {
    return upper[variable] < Double.POSITIVE_INFINITY;
  }

  boolean isFree(int variable) {
    return !hasLower(variable) && !hasUpper(variable);
  }

  boolean isFixed(int variable) {
    return lower[variable] >= upper[variable];
  }

  double range(int variable) {
    return upper[variable] - lower[variable];
  }

  /** How far a variable may stray outside its bounds: little, both scaled and unscaled. */
  double leeway(int variable, double value) {
    double absolute = Tolerances.SIMPLEX_FEASIBILITY / Math.max(1, unit[variable]);
    return Math.max(absolute, Tolerances.CANCELLATION * (1 + Math.abs(value)));
  }

  /** 1 if the value is above the variable's bounds, -1 if it is below, and 0 otherwise. */
  int violation(int variable, double value) {
    double leeway = leeway(variable, value);
    return value > upper[variable] + leeway ? 1 : value < lower[variable] - leeway ? -1 : 0;
  }

  /** The gain per unit below which a variable is not worth moving. */
  double leastGain(int variable) {
    double absolute = Tolerances.SIMPLEX_OPTIMALITY * Math.min(1, unit[variable]);
    return Math.max(absolute, Tolerances.CANCELLATION);
  }

  boolean hasCrossedBounds() {
    for (int v = 0; v < variables(); v++) {
      if (!(lower[v] - upper[v] <= leeway(v, 0))) {
        return true;
      }
    }
    return false;
  }

  /** The values and reduced costs of all variables, in the problem's own terms. */
  Solution unscale(double[] values, double[] prices) {
    double[] point = new double[columns];
    double[] reducedCosts = new double[columns];
    double[] duals = new double[rows];
    for (int column = 0; column < columns; column++) {
      // Adding zero turns a negative zero into a plain one.
      point[column] = values[column] * unit[column] + 0.0;
      reducedCosts[column] = prices[column] / (unit[column] * costFactor) + 0.0;
    }
    for (int row = 0; row < rows; row++) {
      duals[row] = prices[columns + row] / (unit[columns + row] * costFactor) + 0.0;
    }
    return new Solution(point, duals, reducedCosts);
  }
}
