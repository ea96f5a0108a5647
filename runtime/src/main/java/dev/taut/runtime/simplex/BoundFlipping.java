package dev.taut.runtime.simplex;

import dev.taut.runtime.problem.Tolerances;

/**
 * The dual ratio test. It passes breakpoints for as long as flipping their variables to the other
 * bound leaves the row infeasible, and uses Harris's tolerance to prefer a large pivot.
 */
final class BoundFlipping {
  /** The candidates. After {@link #choose}, the first {@link #flips} are those to flip. */
  final int[] variables;

  int flips;

  private final Vertex vertex;
  private final double[] sizes;
  private final double[] slacks;
  private final int[] groupStarts;
  private int count;

  BoundFlipping(Vertex vertex) {
    this.vertex = vertex;
    variables = new int[vertex.variables];
    sizes = new double[vertex.variables];
    slacks = new double[vertex.variables];
    groupStarts = new int[vertex.variables + 1];
  }

  /**
   * The entering variable, or -1 if no move can mend the row.
   *
   * @param direction 1 if the leaving variable is above its bounds, -1 if below
   */
  int choose(int direction, double infeasibility) {
    double firstLimit = collect(direction);
    keepNearest(firstLimit, infeasibility);
    int groups = 0;
    int passed = 0;
    double slope = infeasibility;
    double limit = firstLimit;
    while (passed < count && slope > 0) {
      groupStarts[groups++] = passed;
      double nextLimit = Double.POSITIVE_INFINITY;
      for (int k = passed; k < count; k++) {
        if (slacks[k] <= limit * sizes[k]) {
          slope -= sizes[k] * range(k);
          swap(k, passed++);
        } else if (slacks[k] + vertex.dualTolerance < nextLimit * sizes[k]) {
          nextLimit = (slacks[k] + vertex.dualTolerance) / sizes[k];
        }
      }
      if (passed == groupStarts[groups - 1]) {
        // Only a reduced cost so large that it swallows the tolerance can miss its own limit.
        groups--;
        nextLimit = Math.nextUp(Math.max(limit, nextLimit));
        if (!Double.isFinite(nextLimit)) {
          break;
        }
      }
      limit = nextLimit;
    }
    groupStarts[groups] = passed;
    return groups == 0 || slope > vertex.primalTolerance ? -1 : lastLargePivot(groups);
  }

  /** Lists the variables that can mend the row, and returns the longest step that flips none. */
  private double collect(int direction) {
    WorkVector row = vertex.row;
    double limit = Double.POSITIVE_INFINITY;
    int found = 0;
    for (int k = 0; k < row.count; k++) {
      int variable = row.indices[k];
      int move = vertex.moves[variable];
      double entry = direction * row.values[variable];
      if (move >= Vertex.FREE) {
        move = move == Vertex.BASIC ? 0 : entry > 0 ? 1 : -1;
      }
      double size = move * entry;
      if (size > Tolerances.SIMPLEX_PIVOT) {
        double slack = move * vertex.reducedCosts[variable];
        variables[found] = variable;
        sizes[found] = size;
        slacks[found++] = slack;
        if (slack + vertex.dualTolerance < limit * size) {
          limit = (slack + vertex.dualTolerance) / size;
        }
      }
    }
    count = found;
    return Math.max(0, limit);
  }

  /** Drops the breakpoints that lie well beyond the step, in a few passes of growing reach. */
  private void keepNearest(double firstLimit, double infeasibility) {
    int kept = 0;
    double slope = infeasibility;
    double reach = 4 * firstLimit + vertex.dualTolerance;
    while (kept < count && slope > 0 && reach < Double.POSITIVE_INFINITY) {
      double nearest = Double.POSITIVE_INFINITY;
      for (int k = kept; k < count; k++) {
        if (slacks[k] <= reach * sizes[k]) {
          slope -= sizes[k] * range(k);
          swap(k, kept++);
        } else if (slacks[k] < nearest * sizes[k]) {
          nearest = slacks[k] / sizes[k];
        }
      }
      reach = 4 * nearest;
    }
    count = kept;
  }

  private int lastLargePivot(int groups) {
    double largest = sizes[largestIn(0, groupStarts[groups])];
    double enough = Math.min(1, 0.1 * largest);
    for (int group = groups - 1; ; group--) {
      int best = largestIn(groupStarts[group], groupStarts[group + 1]);
      if (sizes[best] >= enough) {
        flips = groupStarts[group];
        return variables[best];
      }
    }
  }

  private int largestIn(int from, int to) {
    int best = from;
    for (int k = from + 1; k < to; k++) {
      best = sizes[k] > sizes[best] ? k : best;
    }
    return best;
  }

  private double range(int k) {
    int variable = variables[k];
    return vertex.moves[variable] == Vertex.FREE
        ? Double.POSITIVE_INFINITY
        : vertex.upper[variable] - vertex.lower[variable];
  }

  private void swap(int a, int b) {
    int variable = variables[a];
    variables[a] = variables[b];
    variables[b] = variable;
    double size = sizes[a];
    sizes[a] = sizes[b];
    sizes[b] = size;
    double slack = slacks[a];
    slacks[a] = slacks[b];
    slacks[b] = slack;
  }
}
