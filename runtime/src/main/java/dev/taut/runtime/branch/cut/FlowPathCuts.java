package dev.taut.runtime.branch.cut;

import dev.taut.runtime.problem.Tolerances;

/**
 * The path inequalities of lot sizing and fixed-charge networks. Each start of a path says that its
 * inflows meet its demand. So the whole demand is met even if an inflow counts not as itself, but
 * as its switch times the demand from where it joins the path.
 */
final class FlowPathCuts {
  private static final int MAX_PATH = 12;

  private final LpPoint point;
  private final VariableBounds bounds;
  private final RowPath path;
  private final CutPool pool;
  private final SparseSum cut;

  /** The largest coefficient that each variable's distance from its origin has had so far. */
  private final SparseSum inflows;

  private final double[] demandBefore;

  FlowPathCuts(LpPoint point, VariableBounds bounds, RowPath path, CutPool pool) {
    this.point = point;
    this.bounds = bounds;
    this.path = path;
    this.pool = pool;
    cut = new SparseSum(point.columns);
    inflows = new SparseSum(point.variables());
    demandBefore = new double[point.variables()];
  }

  void separate(int row, int sign) {
    path.start(row, sign);
    inflows.clear();
    double met = 0;
    int length = 0;
    do {
      double demand = addInflows(met);
      if (!Double.isFinite(demand)) {
        return;
      }
      if (demand > met + Tolerances.FEASIBILITY) {
        met = demand;
        offer(demand);
      }
    } while (++length < MAX_PATH && path.extend(this::outflow));
  }

  private double outflow(int variable) {
    return -path.sum.of(variable) * (point.values[variable] - origin(variable));
  }

  /** Reads the path as {@code inflows >= demand}, and returns the demand. */
  private double addInflows(double met) {
    double demand = 0;
    for (int k = 0; k < path.sum.size(); k++) {
      int variable = path.sum.variable(k);
      double coefficient = path.sum.of(variable);
      demand -= coefficient == 0 ? 0 : coefficient * origin(variable);
      double growth = coefficient * direction(variable) - inflows.of(variable);
      if (growth > 0 && point.lower[variable] < point.upper[variable]) {
        demandBefore[variable] = inflows.of(variable) == 0 ? met : demandBefore[variable];
        inflows.add(variable, growth);
      }
    }
    return demand;
  }

  private void offer(double demand) {
    double supply = 0;
    for (int k = 0; k < inflows.size(); k++) {
      supply += Math.min(asItself(inflows.variable(k)), asSwitch(inflows.variable(k), demand));
    }
    if (supply > demand * (1 - CutPool.LEAST_DEPTH)) {
      return;
    }
    cut.clear();
    double side = -demand;
    for (int k = 0; k < inflows.size(); k++) {
      int variable = inflows.variable(k);
      double rest = demand - demandBefore[variable];
      boolean switched =
          point.integer[variable]
              ? rest < inflows.of(variable)
              : asSwitch(variable, demand) <= asItself(variable);
      int counted = switched ? switchOf(variable) : variable;
      double coefficient = -direction(counted) * (switched ? rest : inflows.of(variable));
      point.addTo(cut, counted, coefficient);
      side += coefficient * origin(counted);
    }
    pool.offer(cut, side);
  }

  private double asItself(int variable) {
    return inflows.of(variable) * distance(variable);
  }

  private double asSwitch(int variable, double demand) {
    int column = switchOf(variable);
    return column < 0
        ? Double.POSITIVE_INFINITY
        : (demand - demandBefore[variable]) * distance(column);
  }

  /** An integer that must leave its origin before the variable can leave its own, or -1. */
  private int switchOf(int variable) {
    return point.integer[variable] ? variable : bounds.switchOf(variable);
  }

  private double distance(int variable) {
    return Math.abs(point.values[variable] - origin(variable));
  }

  /** Columns count from their lower bounds, and activities from their nearer sides. */
  private int direction(int variable) {
    double value = point.values[variable];
    return variable >= point.columns
            && point.upper[variable] - value < value - point.lower[variable]
        ? -1
        : 1;
  }

  private double origin(int variable) {
    return direction(variable) > 0 ? point.lower[variable] : point.upper[variable];
  }
}
