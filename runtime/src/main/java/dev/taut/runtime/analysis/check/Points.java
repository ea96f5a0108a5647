package dev.taut.runtime.analysis.check;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.util.Arrays;

/** Verifies feasible points and rays. */
final class Points {
  private final Problem problem;

  Points(Problem problem) {
    this.problem = problem;
  }

  boolean isFeasible(double[] point) {
    for (int column = 0; column < problem.columns(); column++) {
      double fraction = Math.abs(point[column] - Math.rint(point[column]));
      if (problem.isInteger(column) && fraction > Tolerances.INTEGRALITY) {
        return false;
      }
    }
    return meetsLimits(whole(point), false) && keepsSets(point, point);
  }

  /** A point counts with its integers rounded, since 1e-8 times a big-M is no small thing. */
  private double[] whole(double[] point) {
    double[] whole = new double[point.length];
    Arrays.setAll(whole, j -> problem.isInteger(j) ? Math.rint(point[j]) : point[j]);
    return whole;
  }

  /** With rational data, some multiple of the ray is whole, so integers do not stop it. */
  boolean isImprovingRay(double[] point, double[] ray) {
    return isFeasible(point)
        && meetsLimits(ray, true)
        && keepsSets(point, ray)
        && compareObjective(ray, 0, Tolerances.PROOF, 0) == -problem.sense().sign();
  }

  boolean reaches(double[] point, double objective) {
    return compareObjective(whole(point), objective, Tolerances.PROOF, 1) == 0;
  }

  private int compareObjective(double[] vector, double level, double tolerance, double floor) {
    Exact excess = Exact.of(-level);
    double size = floor;
    for (int column = 0; column < problem.columns(); column++) {
      Exact term = Exact.of(vector[column]).times(problem.cost(column));
      excess = excess.plus(term);
      size = Math.max(size, term.size());
    }
    return excess.size() <= tolerance * size ? 0 : excess.signum();
  }

  private boolean meetsLimits(double[] vector, boolean isRay) {
    for (int column = 0; column < problem.columns(); column++) {
      Exact value = Exact.of(vector[column]);
      double lower = problem.columnLower(column);
      if (value.isInfinite()
          || !isWithin(value, value.size(), lower, problem.columnUpper(column), isRay)) {
        return false;
      }
    }
    SparseMatrix matrix = problem.byRow();
    for (int row = 0; row < problem.rows(); row++) {
      Exact activity = Exact.ZERO;
      double size = 0;
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        Exact term = Exact.of(vector[matrix.index(k)]).times(matrix.value(k));
        activity = activity.plus(term);
        boolean isWhole = !isRay && problem.isInteger(matrix.index(k));
        size = Math.max(size, isWhole ? Tolerances.ofWhole(term.size()) : term.size());
      }
      if (!isWithin(activity, size, problem.rowLower(row), problem.rowUpper(row), isRay)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isWithin(
      Exact value, double size, double lower, double upper, boolean isRay) {
    double room = isRay ? Tolerances.PROOF * size : Tolerances.FEASIBILITY * Math.max(1, size);
    return (Double.isInfinite(lower) || value.plus(isRay ? 0 : -lower).plus(room).signum() >= 0)
        && (Double.isInfinite(upper) || value.plus(isRay ? 0 : -upper).plus(-room).signum() <= 0);
  }

  private boolean keepsSets(double[] point, double[] ray) {
    for (SosSet set : problem.sets()) {
      int first = set.size();
      for (int position = 0; position < set.size(); position++) {
        if (point[set.column(position)] != 0 || ray[set.column(position)] != 0) {
          first = Math.min(first, position);
          if (position - first >= set.type()) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
