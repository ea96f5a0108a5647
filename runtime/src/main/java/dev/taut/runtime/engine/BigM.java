package dev.taut.runtime.engine;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;

/** Integer columns with entries so large that their tolerance moves the rest of a row. */
final class BigM {
  private static final double RATIO = 0.1 / Tolerances.INTEGRALITY;

  private BigM() {}

  static boolean occursIn(Problem problem) {
    SparseMatrix matrix = problem.byRow();
    for (int row = 0; row < problem.rows() && !problem.isLinearProgram(); row++) {
      double largestWhole = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        double size = Math.abs(matrix.value(k));
        least = Math.min(least, size);
        largestWhole = Math.max(largestWhole, problem.isInteger(matrix.index(k)) ? size : 0);
      }
      if (largestWhole > RATIO * least) {
        return true;
      }
    }
    return false;
  }

  /** The problem with a last row that keeps the objective at about this value, or better. */
  static Problem noWorseThan(Problem problem, double objective) {
    int sign = problem.sense().sign();
    double level = sign * (objective - problem.objectiveConstant());
    // A generous margin keeps the row slack at the optimum, where it could only add trouble.
    double side = level + 0.01 * (1 + Math.abs(level));
    return problem.withObjectiveRow(side);
  }
}
