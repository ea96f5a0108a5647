package dev.taut.runtime.branch;

import dev.taut.runtime.branch.node.Domain;
import dev.taut.runtime.branch.node.Relaxation;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.simplex.LpStatus;
import java.util.List;

/** Looks for a solution down one path, by a different rule each time, and leaves no nodes. */
final class Diving {
  private final Relaxation relaxation;
  private final Problem problem;
  private final Incumbent incumbent;
  private final Pseudocosts pseudocosts;

  /** For each column, how many rows a step down, then a step up, can break. */
  private final int[] locks;

  private int dives;

  private enum Rule {
    FEWEST_LOCKS,
    NEAREST,
    LARGEST_UP,
    CHEAPEST,
    TOWARDS_INCUMBENT
  }

  Diving(Relaxation relaxation, Incumbent incumbent, Pseudocosts pseudocosts) {
    this.relaxation = relaxation;
    this.incumbent = incumbent;
    this.pseudocosts = pseudocosts;
    problem = relaxation.problem();
    locks = new int[2 * problem.columns()];
    SparseMatrix matrix = problem.byRow();
    for (int row = 0; row < problem.rows(); row++) {
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        int raising = matrix.value(k) > 0 ? 1 : 0;
        locks[2 * matrix.index(k) + raising] += Double.isFinite(problem.rowUpper(row)) ? 1 : 0;
        locks[2 * matrix.index(k) + 1 - raising] += Double.isFinite(problem.rowLower(row)) ? 1 : 0;
      }
    }
  }

  /** Dives from the LP's optimum within so much work, and leaves the LP as it was. */
  void dive(long maxWork) {
    Rule rule = Rule.values()[dives++ % Rule.values().length];
    long end = relaxation.work() + maxWork;
    int mark = relaxation.mark();
    boolean alive = true;
    while (alive && relaxation.work() < end) {
      double[] values = relaxation.simplex().values();
      List<Split> splits = Split.at(problem, relaxation.domain(), values, Tolerances.INTEGRALITY);
      if (splits.isEmpty()) {
        incumbent.offer(values);
        break;
      }
      offerIfRoundable(splits, values);
      alive = descend(splits, rule, end);
    }
    relaxation.rewind(mark);
  }

  /** Takes the branch that the rule likes best, or else its sibling. */
  private boolean descend(List<Split> splits, Rule rule, long end) {
    Split best = splits.get(0);
    boolean up = false;
    double least = Double.POSITIVE_INFINITY;
    for (Split split : splits) {
      double downPenalty = penalty(rule, split, false);
      double upPenalty = penalty(rule, split, true);
      if (Math.min(downPenalty, upPenalty) < least) {
        least = Math.min(downPenalty, upPenalty);
        best = split;
        up = upPenalty <= downPenalty;
      }
    }
    Domain domain = relaxation.domain();
    int mark = domain.mark();
    if (best.impose(domain, up) && staysPromising(end)) {
      return true;
    }
    domain.undoTo(mark);
    return best.impose(domain, !up) && staysPromising(end);
  }

  private boolean staysPromising(long end) {
    LpStatus status = relaxation.solve(Math.max(0, end - relaxation.work()), incumbent.cutoff());
    return status == LpStatus.OPTIMAL && !incumbent.wouldExclude(relaxation.simplex().objective());
  }

  private double penalty(Rule rule, Split split, boolean up) {
    double distance = split.distance(up);
    if (!(split instanceof Split.OnInteger integer)) {
      return distance;
    }
    double[] best = incumbent.values();
    return switch (rule) {
      case FEWEST_LOCKS -> locks(integer, up) + distance;
      case NEAREST -> distance;
      case LARGEST_UP -> up ? distance : 1 + distance;
      case CHEAPEST ->
          (pseudocosts.expectedGain(split, up) + Tolerances.OPTIMALITY * distance)
              / (pseudocosts.expectedGain(split, !up) + Tolerances.OPTIMALITY);
      case TOWARDS_INCUMBENT ->
          best == null
              ? distance / (1 + locks(integer, up))
              : distance + (up == best[integer.id()] > integer.value() ? 0 : 1);
    };
  }

  /** If no row stands in the way of rounding any column, the result is a solution. */
  private void offerIfRoundable(List<Split> splits, double[] values) {
    for (Split split : splits) {
      if (!(split instanceof Split.OnInteger integer)
          || (locks(integer, false) > 0 && locks(integer, true) > 0)) {
        return;
      }
      values[integer.id()] = Math.floor(integer.value()) + (locks(integer, false) > 0 ? 1 : 0);
    }
    if (problem.objectiveValue(values) < incumbent.objective()) {
      incumbent.offer(values);
    }
  }

  private int locks(Split.OnInteger split, boolean up) {
    return locks[2 * split.id() + (up ? 1 : 0)];
  }
}
