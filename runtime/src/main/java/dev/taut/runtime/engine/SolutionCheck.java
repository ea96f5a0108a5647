package dev.taut.runtime.engine;

import dev.taut.runtime.Internal;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.util.Optional;

/** Checks a solution against a problem, trusting nothing about where it came from. */
@Internal
public final class SolutionCheck {
  /**
   * A dual within the tolerance counts only where a large entry makes it this many times the noise.
   */
  private static final double TINY_DUAL_MARGIN = 100;

  private final double feasibility;
  private final double optimality;

  private SolutionCheck(double lenience) {
    feasibility = lenience * Tolerances.FEASIBILITY;
    optimality = lenience * Tolerances.OPTIMALITY;
  }

  /** The first thing wrong with the values, or with the prices as a proof of optimality. */
  public static Optional<String> fault(Problem problem, Solution solution) {
    return fault(problem, solution, 1);
  }

  /** The same, with the tolerances on rows, bounds and prices multiplied by a factor. */
  public static Optional<String> fault(Problem problem, Solution solution, double lenience) {
    return new SolutionCheck(lenience).firstFault(problem, solution);
  }

  private Optional<String> firstFault(Problem problem, Solution solution) {
    double[] values = solution.values();
    double[] duals = solution.duals();
    Optional<String> fault = columnFault(problem, values);
    fault = fault.isPresent() ? fault : rowFault(problem, values);
    fault = fault.isPresent() ? fault : setFault(problem, values);
    return fault.isPresent() || duals == null ? fault : priceFault(problem, values, duals);
  }

  private Optional<String> columnFault(Problem problem, double[] values) {
    for (int column = 0; column < problem.columns(); column++) {
      double value = values[column];
      double excess =
          Math.max(problem.columnLower(column) - value, value - problem.columnUpper(column));
      if (!(excess <= feasibility * (1 + Math.abs(value)))) {
        return Optional.of(problem.columnName(column) + " = " + value + " is outside its bounds");
      }
      if (problem.isInteger(column)
          && Math.abs(value - Math.rint(value)) > Tolerances.INTEGRALITY) {
        return Optional.of(problem.columnName(column) + " = " + value + " is not an integer");
      }
    }
    return Optional.empty();
  }

  private Optional<String> rowFault(Problem problem, double[] values) {
    SparseMatrix matrix = problem.byRow();
    for (int row = 0; row < problem.rows(); row++) {
      double activity = matrix.dot(row, values);
      double excess = Math.max(problem.rowLower(row) - activity, activity - problem.rowUpper(row));
      if (!(excess <= 0 || excess <= leeway(problem, row, values))) {
        return Optional.of(problem.rowName(row) + " is broken by " + (float) excess);
      }
    }
    return Optional.empty();
  }

  /** An integer's term is exact, so a big-M earns a row no more room than rounding needs. */
  private double leeway(Problem problem, int row, double[] values) {
    SparseMatrix matrix = problem.byRow();
    double largest = 0;
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      double term = Math.abs(matrix.value(k) * values[matrix.index(k)]);
      largest =
          Math.max(largest, problem.isInteger(matrix.index(k)) ? Tolerances.ofWhole(term) : term);
    }
    return feasibility * (1 + largest);
  }

  private static Optional<String> setFault(Problem problem, double[] values) {
    for (SosSet set : problem.sets()) {
      int first = -1;
      for (int position = 0; position < set.size(); position++) {
        if (Math.abs(values[set.column(position)]) > Tolerances.INTEGRALITY) {
          first = first < 0 ? position : first;
          if (position - first >= set.type()) {
            return Optional.of("the set " + set.name() + " is broken");
          }
        }
      }
    }
    return Optional.empty();
  }

  /** Complementary slackness: whatever has a price rests on the side that the sign names. */
  private Optional<String> priceFault(Problem problem, double[] values, double[] duals) {
    SparseMatrix matrix = problem.byRow();
    double[] reducedCosts = new double[problem.columns()];
    double[] noise = new double[problem.columns()];
    for (int row = 0; row < problem.rows(); row++) {
      for (int k = matrix.start(row); duals[row] != 0 && k < matrix.end(row); k++) {
        double term = duals[row] * matrix.value(k);
        reducedCosts[matrix.index(k)] -= term;
        noise[matrix.index(k)] = Math.max(noise[matrix.index(k)], Math.abs(term));
      }
    }
    int sign = problem.sense().sign();
    for (int column = 0; column < problem.columns(); column++) {
      double cost = problem.cost(column);
      noise[column] = optimality * (1 + Math.max(noise[column], Math.abs(cost)));
      double price = sign * (cost + reducedCosts[column]);
      double side = price > 0 ? problem.columnLower(column) : problem.columnUpper(column);
      double leeway = feasibility * (1 + Math.abs(values[column]));
      if (!(Math.abs(price) <= noise[column] || Math.abs(values[column] - side) <= leeway)) {
        return Optional.of("the reduced cost of " + problem.columnName(column) + " is not optimal");
      }
    }
    for (int row = 0; row < problem.rows(); row++) {
      double side = sign * duals[row] > 0 ? problem.rowLower(row) : problem.rowUpper(row);
      if (matters(matrix, row, duals[row], noise)
          && !(Math.abs(matrix.dot(row, values) - side) <= leeway(problem, row, values))) {
        return Optional.of("the dual of " + problem.rowName(row) + " is not optimal");
      }
    }
    return Optional.empty();
  }

  /** Whether a dual is more than noise in some reduced cost. */
  private boolean matters(SparseMatrix matrix, int row, double dual, double[] noise) {
    double margin = Math.abs(dual) <= optimality ? TINY_DUAL_MARGIN : 1;
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      if (Math.abs(dual * matrix.value(k)) > margin * noise[matrix.index(k)]) {
        return true;
      }
    }
    return false;
  }
}
