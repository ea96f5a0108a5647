package dev.taut.runtime.simplex;

import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Tolerances;
import java.util.stream.IntStream;

/**
 * Finds a basis for optimal values and prices, after Megiddo, "On finding primal- and dual-optimal
 * bases" (1991).
 *
 * <p>What lies between its bounds must be basic, and what has a price must not be. The first basis
 * holds the former, what {@link Peeling} adds, and slacks. Then each basic variable loses its price
 * or leaves, and each nonbasic one reaches a bound or enters. No step changes the objective, and a
 * variable takes at most one.
 */
final class Crossover {
  /** How far a step may overshoot, for the sake of a larger pivot. */
  private static final double SLACK = Tolerances.SIMPLEX_FEASIBILITY / 100;

  private final Vertex vertex;
  private final double[] values;
  private final double[] prices;
  private final Budget budget;
  private long exchanges;

  /** The vertex holds the optimal values and reduced costs. */
  Crossover(Vertex vertex, Budget budget) {
    this.vertex = vertex;
    this.values = vertex.values;
    this.prices = vertex.reducedCosts;
    this.budget = budget;
  }

  /** Leaves the basis in the vertex. */
  void run() {
    startBasis();
    for (int position = 0; position < vertex.rows && !isSpent(); position++) {
      if (prices[vertex.basic[position]] != 0) {
        pushPrice(position);
        position = refactorised() ? -1 : position;
      }
    }
    for (int variable = 0; variable < vertex.variables && !isSpent(); variable++) {
      if (vertex.moves[variable] == Vertex.FREE && values[variable] != home(variable)) {
        pushValue(variable);
        refactorised();
      }
    }
    vertex.factorsStale |= exchanges > 0;
    vertex.valuesStale = true;
    vertex.pricesStale = true;
  }

  private boolean isSpent() {
    return exchanges % 64 == 63 && budget.isSpent();
  }

  private void startBasis() {
    for (int variable = 0; variable < vertex.variables; variable++) {
      double home = home(variable);
      double distance = Math.abs(values[variable] - home) / (1 + Math.abs(home));
      boolean isFixed = vertex.lower[variable] == vertex.upper[variable];
      boolean hasPrice = Math.abs(prices[variable]) > Math.max(distance, Tolerances.ROUNDING);
      boolean isSlack = variable >= vertex.lp.columns;
      boolean isFree =
          Double.isInfinite(vertex.lower[variable]) && Double.isInfinite(vertex.upper[variable]);
      if (!isFixed && ((!hasPrice && distance > Tolerances.CANCELLATION) || (isSlack && isFree))) {
        vertex.moves[variable] = Vertex.BASIC;
        prices[variable] = 0;
      } else {
        values[variable] = home;
        vertex.restNearValue(variable);
        prices[variable] = hasPrice && vertex.attraction(variable) <= 0 ? prices[variable] : 0;
      }
    }
    new Peeling(vertex).run();
    factorise();
  }

  /** The nearest bound, or zero for a free variable. */
  private double home(int variable) {
    double lower = vertex.lower[variable];
    double upper = vertex.upper[variable];
    double nearest = values[variable] - lower <= upper - values[variable] ? lower : upper;
    return Double.isFinite(nearest) ? nearest : 0;
  }

  private boolean refactorised() {
    boolean isDue = vertex.factorsStale;
    if (isDue) {
      factorise();
    }
    return isDue;
  }

  /** A dependent variable leaves the basis but keeps its value, to be pushed later. */
  private void factorise() {
    int[] members =
        IntStream.range(0, vertex.variables).filter(k -> vertex.moves[k] == Vertex.BASIC).toArray();
    double[] before = values.clone();
    vertex.factorise();
    for (int variable : members) {
      if (vertex.moves[variable] != Vertex.BASIC) {
        values[variable] = before[variable];
        vertex.rest(variable, Vertex.FREE);
      }
    }
  }

  /** Moves the prices along a row of the tableau, until the basic one or another is zero. */
  private void pushPrice(int position) {
    int leaving = vertex.basic[position];
    vertex.factors.solveLeaving(position, vertex.inverseRow);
    WorkVector row = vertex.row;
    vertex.lp.combineRows(vertex.inverseRow, row);
    double price = prices[leaving];
    double sign = Math.signum(price);
    double reach = Double.POSITIVE_INFINITY;
    for (int k = 0; k < row.count; k++) {
      reach = Math.min(reach, priceLimit(row.indices[k], sign, SLACK));
    }
    int entering = -1;
    for (int k = 0; k < row.count && reach < Math.abs(price); k++) {
      int variable = row.indices[k];
      if (priceLimit(variable, sign, 0) <= reach
          && (entering < 0 || Math.abs(row.values[variable]) > Math.abs(row.values[entering]))) {
        entering = variable;
      }
    }
    double step = entering < 0 ? price : sign * priceLimit(entering, sign, 0);
    for (int k = 0; k < row.count && step != 0; k++) {
      int variable = row.indices[k];
      if (vertex.moves[variable] != Vertex.BASIC) {
        prices[variable] -= step * row.values[variable];
      }
    }
    prices[leaving] = 0;
    if (entering >= 0) {
      vertex.computeColumn(entering);
      exchange(position, entering, price > 0 ? Vertex.UP : Vertex.DOWN);
      prices[leaving] = price - step;
    }
  }

  /** The step at which a nonbasic variable's price gets the wrong sign. */
  private double priceLimit(int variable, double sign, double slack) {
    byte move = vertex.moves[variable];
    double fall = sign * vertex.row.values[variable];
    if (move == Vertex.BASIC
        || Math.abs(fall) < Tolerances.SIMPLEX_PIVOT
        || (move != Vertex.FREE && move * fall <= 0)) {
      return Double.POSITIVE_INFINITY;
    }
    return (Math.max(0, Math.signum(fall) * prices[variable]) + slack) / Math.abs(fall);
  }

  /** Moves a nonbasic variable home, or until a basic one meets a bound and leaves. */
  private void pushValue(int entering) {
    vertex.computeColumn(entering);
    WorkVector column = vertex.column;
    double home = home(entering);
    double way = home - values[entering];
    double sign = Math.signum(way);
    double reach = Double.POSITIVE_INFINITY;
    for (int k = 0; k < column.count; k++) {
      reach = Math.min(reach, valueLimit(column.indices[k], sign, SLACK));
    }
    int chosen = -1;
    for (int k = 0; k < column.count && reach < Math.abs(way); k++) {
      int position = column.indices[k];
      if (valueLimit(position, sign, 0) <= reach
          && (chosen < 0 || Math.abs(column.values[position]) > Math.abs(column.values[chosen]))) {
        chosen = position;
      }
    }
    double step = chosen < 0 ? way : sign * valueLimit(chosen, sign, 0);
    for (int k = 0; k < column.count; k++) {
      values[vertex.basic[column.indices[k]]] -= step * column.values[column.indices[k]];
    }
    if (chosen < 0) {
      values[entering] = home;
      vertex.restNearValue(entering);
    } else {
      values[entering] += step;
      vertex.factors.solveLeaving(chosen, vertex.inverseRow);
      exchange(chosen, entering, sign * column.values[chosen] > 0 ? Vertex.UP : Vertex.DOWN);
    }
  }

  /** The step at which a basic variable leaves its bounds. */
  private double valueLimit(int position, double sign, double slack) {
    int variable = vertex.basic[position];
    double fall = sign * vertex.column.values[position];
    if (Math.abs(fall) < Tolerances.SIMPLEX_PIVOT) {
      return Double.POSITIVE_INFINITY;
    }
    double room =
        fall > 0
            ? values[variable] - vertex.lower[variable]
            : vertex.upper[variable] - values[variable];
    return (Math.max(0, room) + slack) / Math.abs(fall);
  }

  private void exchange(int position, int entering, byte leavingSide) {
    exchanges++;
    prices[entering] = 0;
    vertex.replace(position, entering, leavingSide);
  }
}
