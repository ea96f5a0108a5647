package dev.taut.runtime.branch;

import dev.taut.runtime.branch.node.Domain;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.Tolerances;

/**
 * The points near an LP optimum and a guide: integers on which the two agree are fixed, and each
 * set keeps the stretch of members that either uses. With the best solution as the guide this is
 * known as RINS, and with the optimum itself as RENS.
 */
final class Neighbourhood {
  private Neighbourhood() {}

  /** Narrows a domain to those points. Returns the share of its choices that this settled. */
  static double impose(Problem problem, Domain domain, double[] values, double[] guide) {
    int open = 0;
    int settled = 0;
    for (int column = 0; column < values.length; column++) {
      if (domain.isInteger(column) && !domain.isFixed(column)) {
        double least = Math.min(values[column], guide[column]) + Tolerances.INTEGRALITY;
        double most = Math.max(values[column], guide[column]) - Tolerances.INTEGRALITY;
        domain.restrict(column, Math.floor(least), Math.ceil(most));
        open++;
        settled += domain.isFixed(column) ? 1 : 0;
      }
    }
    for (SosSet set : problem.sets()) {
      int first = set.size();
      int last = -1;
      for (int position = 0; position < set.size(); position++) {
        int column = set.column(position);
        if (Math.abs(values[column]) + Math.abs(guide[column]) > Tolerances.INTEGRALITY) {
          first = Math.min(first, position);
          last = position;
        }
      }
      for (int position = 0; position < set.size(); position++) {
        if (position < first || position > last) {
          domain.restrict(set.column(position), 0, 0);
        }
      }
      open++;
      settled += last - first < set.type() ? 1 : 0;
    }
    return (double) settled / Math.max(1, open);
  }
}
