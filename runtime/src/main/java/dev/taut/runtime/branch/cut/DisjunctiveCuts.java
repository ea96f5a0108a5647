package dev.taut.runtime.branch.cut;

import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.simplex.Simplex;
import dev.taut.runtime.simplex.VariableState;
import java.util.List;

/**
 * A set that the point breaks has its members zero on one side of a marker or on the other. In
 * terms of the tableau, each side needs the nonbasic variables to move some way from their bounds,
 * and the larger of the two coefficients of each gives a cut that holds for both (Balas, 1979).
 */
final class DisjunctiveCuts {
  private static final int MOST_SETS = 100;

  /** A side of less than this gives huge coefficients. */
  private static final double LEAST_SUM = 1e-3;

  private final LpPoint point;
  private final Simplex simplex;
  private final SparseSum identity;
  private final SparseSum below;
  private final SparseSum above;
  private final SparseSum cut;

  DisjunctiveCuts(LpPoint point, Simplex simplex) {
    this.point = point;
    this.simplex = simplex;
    identity = new SparseSum(point.variables());
    below = new SparseSum(point.variables());
    above = new SparseSum(point.variables());
    cut = new SparseSum(point.columns);
  }

  void separate(List<SosSet> sets, CutPool pool, Budget budget) {
    int tried = 0;
    for (int k = 0; k < sets.size() && tried < MOST_SETS && !budget.isSpent(); k++) {
      SosSet set = sets.get(k);
      int marker = evenestMarker(set);
      if (marker >= 0) {
        tried++;
        if (express(set, 0, marker + 2 - set.type(), below)
            && express(set, marker + 1, set.size(), above)) {
          offer(pool);
        }
      }
    }
  }

  /** The marker whose lighter side is heaviest, or -1 if the point keeps the set. */
  private int evenestMarker(SosSet set) {
    double[] sums = new double[set.size() + 1];
    for (int position = 0; position < set.size(); position++) {
      sums[position + 1] = sums[position] + Math.abs(point.values[set.column(position)]);
    }
    int best = -1;
    double most = LEAST_SUM;
    for (int marker = 0; marker < set.size(); marker++) {
      double lighter = Math.min(sums[marker + 2 - set.type()], sums[set.size()] - sums[marker + 1]);
      best = lighter > most ? marker : best;
      most = Math.max(most, lighter);
    }
    return best;
  }

  /** Writes the sum of some members' present sizes in terms of nonbasic variables. */
  private boolean express(SosSet set, int from, int to, SparseSum sum) {
    sum.clear();
    for (int position = from; position < to; position++) {
      int column = set.column(position);
      if (Math.abs(point.values[column]) > Tolerances.INTEGRALITY) {
        double sign = Math.signum(point.values[column]);
        sum.add(column, sign);
        if (simplex.state(column) == VariableState.BASIC) {
          if (!GomoryCuts.load(identity, point, column, simplex.tableauRow(column))
              || Math.abs(identity.of(column)) < 0.5) {
            return false;
          }
          double times = -sign / identity.of(column);
          for (int k = 0; k < identity.size(); k++) {
            sum.add(identity.variable(k), times * identity.of(identity.variable(k)));
          }
          sum.cancel(column);
        }
      }
    }
    return true;
  }

  private void offer(CutPool pool) {
    double first = atBounds(below);
    double second = atBounds(above);
    if (!(first >= LEAST_SUM && second >= LEAST_SUM && Double.isFinite(first + second))) {
      return;
    }
    for (int k = 0; k < above.size(); k++) {
      below.add(above.variable(k), 0);
    }
    cut.clear();
    double side = -1;
    for (int k = 0; k < below.size(); k++) {
      int variable = below.variable(k);
      int away = isLow(variable) ? 1 : -1;
      double rate =
          Math.max(-away * below.of(variable) / first, -away * above.of(variable) / second);
      if (rate != 0 && point.lower[variable] < point.upper[variable]) {
        point.addTo(cut, variable, -away * rate);
        side -= away * rate * bound(variable);
      }
    }
    pool.offer(cut, side);
  }

  private double atBounds(SparseSum sum) {
    double value = 0;
    for (int k = 0; k < sum.size(); k++) {
      int variable = sum.variable(k);
      value += sum.of(variable) == 0 ? 0 : sum.of(variable) * bound(variable);
    }
    return value;
  }

  private boolean isLow(int variable) {
    return point.values[variable] - point.lower[variable]
        <= point.upper[variable] - point.values[variable];
  }

  private double bound(int variable) {
    return isLow(variable) ? point.lower[variable] : point.upper[variable];
  }
}
