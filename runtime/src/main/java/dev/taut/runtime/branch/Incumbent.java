package dev.taut.runtime.branch;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The best solution of a minimisation so far, and what it allows the search to leave out. */
final class Incumbent {
  private static final int MAX_DECIMALS = 4;

  private final Problem problem;
  private final double gap;
  private final Predicate<double[]> owner;

  /** All objective values are whole multiples of this, plus the constant; zero if they are not. */
  private final double step;

  private double objective;
  private double @Nullable [] values;
  private double leastExcluded = Double.POSITIVE_INFINITY;

  /**
   * Starts without a solution of its own.
   *
   * @param toBeat the objective of a solution that is known elsewhere, or infinity
   * @param owner hears of each better solution, and may refuse it
   */
  Incumbent(Problem problem, double gap, double toBeat, Predicate<double[]> owner) {
    this.problem = problem;
    this.gap = gap;
    this.owner = owner;
    objective = toBeat;
    step = objectiveStep(problem);
  }

  double objective() {
    return objective;
  }

  double @Nullable [] values() {
    return values;
  }

  /** No part of the search that was left out holds a solution below this. */
  double provedBound() {
    return Math.min(objective, leastExcluded);
  }

  /** Above this LP value, there is no better solution at all. */
  double cutoff() {
    if (step == 0 || Double.isInfinite(objective)) {
      return objective;
    }
    double steps = Math.ceil((objective - problem.objectiveConstant()) / step - 0.01) - 1;
    return Math.min(objective, problem.objectiveConstant() + steps * step + 2 * noise(objective));
  }

  /** Whether a part of the search with this bound is not worth a visit. */
  boolean wouldExclude(double bound) {
    double allowed =
        Math.max(gap * Math.abs(objective), Tolerances.EQUALITY * (1 + Math.abs(objective)));
    return Double.isFinite(objective) && roundUp(bound) >= objective - allowed;
  }

  /** As {@link #wouldExclude}, and the caller does leave it out. */
  boolean excludes(double bound) {
    boolean excluded = wouldExclude(bound);
    if (excluded) {
      noteExcluded(roundUp(bound));
    }
    return excluded;
  }

  void noteExcluded(double bound) {
    leastExcluded = Math.min(leastExcluded, bound);
  }

  /** The least objective value that is possible from a bound up. */
  double roundUp(double bound) {
    if (step == 0 || Double.isInfinite(bound)) {
      return bound;
    }
    double constant = problem.objectiveConstant();
    return Math.max(bound, constant + step * Math.ceil((bound - noise(bound) - constant) / step));
  }

  /** Rounds a point, keeps it if it is the best, and returns false if it is no solution. */
  boolean offer(double[] point) {
    double[] rounded = point.clone();
    for (int column = 0; column < rounded.length; column++) {
      double value = problem.isInteger(column) ? Math.rint(point[column]) : point[column];
      if (value < problem.columnLower(column) - leeway(value)
          || value > problem.columnUpper(column) + leeway(value)) {
        return false;
      }
      rounded[column] = value;
    }
    if (!keepsSets(rounded) || !keepsRows(rounded)) {
      return false;
    }
    if (problem.objectiveValue(rounded) >= objective) {
      return true;
    }
    if (!owner.test(rounded)) {
      return false;
    }
    objective = problem.objectiveValue(rounded);
    values = rounded;
    return true;
  }

  private boolean keepsSets(double[] point) {
    for (SosSet set : problem.sets()) {
      int first = -1;
      for (int position = 0; position < set.size(); position++) {
        int column = set.column(position);
        if (Math.abs(point[column]) > Tolerances.INTEGRALITY) {
          first = first < 0 ? position : first;
          if (position - first >= set.type()) {
            return false;
          }
        } else if (problem.columnLower(column) <= 0 && problem.columnUpper(column) >= 0) {
          point[column] = 0;
        }
      }
    }
    return true;
  }

  private boolean keepsRows(double[] point) {
    SparseMatrix matrix = problem.byRow();
    for (int row = 0; row < problem.rows(); row++) {
      double activity = 0;
      double largest = 0;
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        double term = matrix.value(k) * point[matrix.index(k)];
        activity += term;
        boolean isWhole = problem.isInteger(matrix.index(k));
        largest = Math.max(largest, isWhole ? Tolerances.ofWhole(Math.abs(term)) : Math.abs(term));
      }
      double excess = Math.max(problem.rowLower(row) - activity, activity - problem.rowUpper(row));
      if (!(excess <= leeway(largest))) {
        return false;
      }
    }
    return true;
  }

  /** Half of what the final check allows, since postsolve adds errors of its own. */
  private static double leeway(double size) {
    return 0.5 * Tolerances.FEASIBILITY * (1 + Math.abs(size));
  }

  /** How far an LP value may be off. */
  private double noise(double value) {
    return 1e-4 * step + Tolerances.SIMPLEX_OPTIMALITY * Math.abs(value);
  }

  private static double objectiveStep(Problem problem) {
    double scale = Math.pow(10, MAX_DECIMALS);
    long divisor = 0;
    for (int column = 0; column < problem.columns(); column++) {
      double cost = Math.abs(problem.cost(column)) * scale;
      boolean whole = cost < 1e15 && Math.abs(cost - Math.rint(cost)) <= 1e-13 * cost;
      if (cost != 0 && !(whole && problem.isInteger(column))) {
        return 0;
      }
      long other = Math.round(cost);
      while (other != 0) {
        long remainder = divisor % other;
        divisor = other;
        other = remainder;
      }
    }
    return divisor / scale;
  }
}
