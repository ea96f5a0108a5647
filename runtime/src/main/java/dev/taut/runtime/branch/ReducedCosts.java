package dev.taut.runtime.branch;

import dev.taut.runtime.branch.node.Domain;
import dev.taut.runtime.branch.node.Relaxation;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.simplex.Simplex;

/**
 * Crowder, Johnson and Padberg's fixing: an integer cannot move so far from its bound that its
 * reduced cost alone uses up the room below the best solution.
 */
final class ReducedCosts {
  private final double objective;
  private final int[] columns;
  private final double[] costs;
  private final double[] values;
  private int count;

  /** Takes the prices of the LP's present optimum. */
  ReducedCosts(Relaxation relaxation) {
    Simplex simplex = relaxation.simplex();
    Domain domain = relaxation.domain();
    objective = simplex.objective();
    int free = 0;
    for (int column = 0; column < simplex.columns(); column++) {
      free += domain.isInteger(column) && !domain.isFixed(column) ? 1 : 0;
    }
    columns = new int[free];
    costs = new double[free];
    values = new double[free];
    for (int column = 0; column < simplex.columns(); column++) {
      if (domain.isInteger(column) && !domain.isFixed(column)) {
        double cost = simplex.reducedCost(column);
        double bound = cost > 0 ? domain.lower(column) : domain.upper(column);
        if (Math.abs(cost) > Tolerances.OPTIMALITY && simplex.value(column) == bound) {
          columns[count] = column;
          costs[count] = cost;
          values[count++] = bound;
        }
      }
    }
  }

  /** Narrows a domain within that LP's, and returns false if it holds no better solution. */
  boolean tighten(Domain domain, Incumbent incumbent) {
    double room = incumbent.cutoff() - objective;
    for (int k = 0; k < count && Double.isFinite(room); k++) {
      double rate = Math.abs(costs[k]);
      double reach =
          incumbent.excludes(objective + rate)
              ? 0
              : Math.floor(room / rate + Tolerances.INTEGRALITY);
      if (!domain.restrict(
          columns[k], values[k] - Math.max(0, reach), values[k] + Math.max(0, reach))) {
        return false;
      }
    }
    return true;
  }
}
