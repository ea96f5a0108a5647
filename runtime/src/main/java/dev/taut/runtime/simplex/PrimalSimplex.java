package dev.taut.runtime.simplex;

import dev.taut.runtime.problem.Tolerances;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The primal simplex, from a feasible basis, with Devex's estimate of the steepest edge. It shifts
 * bounds to stay feasible and to break ties, so its optimum may need the dual method to finish.
 */
final class PrimalSimplex {
  private static final int STALL_LIMIT = 50;
  private static final double PERTURBATION = 1e-6;
  private static final double WEIGHT_LIMIT = 1e7;
  private static final int FLIP = -1;
  private static final int NO_LIMIT = -2;

  private final Vertex vertex;
  private final Allowance allowance;
  private final Shortlist attractive;
  private final double[] weights;
  private final SplittableRandom random = new SplittableRandom(2);
  private int stalled;
  private int stallLimit;
  private boolean columnsPutOff;
  private boolean takesAnyPivot;

  /** After an unbounded ending, the variable that can move for ever. */
  int entering;

  /** The sign of the entering variable's move. */
  int direction;

  PrimalSimplex(Vertex vertex, Allowance allowance) {
    this.vertex = vertex;
    this.allowance = allowance;
    attractive = new Shortlist(vertex.variables);
    weights = new double[vertex.variables];
  }

  LpStatus run() {
    stalled = 0;
    stallLimit = STALL_LIMIT;
    takesAnyPivot = false;
    Arrays.fill(weights, 1);
    rebuild();
    while (true) {
      if (vertex.factorsStale) {
        rebuild();
      }
      entering = chooseColumn();
      if (entering < 0 && !columnsPutOff) {
        return LpStatus.OPTIMAL;
      }
      if (allowance.isSpent()) {
        return LpStatus.STOPPED;
      }
      if (entering < 0) {
        if (takesAnyPivot) {
          return LpStatus.FAILED;
        }
        takesAnyPivot = true;
        vertex.factorsStale = true;
      } else if (!iterate()) {
        return LpStatus.UNBOUNDED;
      }
    }
  }

  private void rebuild() {
    vertex.refresh();
    for (int variable : vertex.basic) {
      if (vertex.infeasibility(variable) > vertex.primalTolerance) {
        widenTo(variable, vertex.primalTolerance * random.nextDouble(1, 2));
      }
    }
    columnsPutOff = false;
    attractive.clear();
    for (int variable = 0; variable < vertex.variables; variable++) {
      if (vertex.attraction(variable) > vertex.dualTolerance) {
        attractive.add(variable);
      }
    }
  }

  /** Widens a variable's bounds until they are at least a margin away from its value. */
  private void widenTo(int variable, double margin) {
    vertex.lower[variable] = Math.min(vertex.lower[variable], vertex.values[variable] - margin);
    vertex.upper[variable] = Math.max(vertex.upper[variable], vertex.values[variable] + margin);
    vertex.boundsShifted = true;
  }

  /** Takes the steepest column off the shortlist, or returns -1. */
  private int chooseColumn() {
    int best = -1;
    double bestScore = 0;
    for (int k = 0; k < attractive.count; ) {
      int variable = attractive.indices[k];
      double gain = vertex.attraction(variable);
      if (gain > vertex.dualTolerance) {
        if (gain * gain > bestScore * weights[variable]) {
          bestScore = gain * gain / weights[variable];
          best = k;
        }
        k++;
      } else {
        attractive.removeAt(k);
      }
    }
    if (best < 0) {
      return -1;
    }
    int variable = attractive.indices[best];
    attractive.removeAt(best);
    return variable;
  }

  /** Moves the entering variable if that is safe, and returns false if nothing limits it. */
  private boolean iterate() {
    vertex.computeColumn(entering);
    repriceEntering();
    if (vertex.attraction(entering) <= vertex.dualTolerance) {
      return true;
    }
    direction = vertex.reducedCosts[entering] < 0 ? 1 : -1;
    int position = chooseRow();
    if (position == NO_LIMIT) {
      vertex.factorsStale = vertex.factors.updates() > 0 && !rayKeepsRows();
      return vertex.factorsStale;
    }
    if (position == FLIP) {
      move(room(entering, direction));
      vertex.rest(entering, direction > 0 ? Vertex.DOWN : Vertex.UP);
      return true;
    }
    if (Math.abs(vertex.column.values[position]) < Tolerances.SIMPLEX_SAFE_PIVOT
        && !takesAnyPivot) {
      columnsPutOff = true;
      return true;
    }
    vertex.factors.solveLeaving(position, vertex.inverseRow);
    vertex.computeRow();
    if (vertex.agreeOnPivot(position, entering)) {
      pivot(position);
    } else if (vertex.factors.updates() > 0) {
      vertex.distrustFactors();
    } else {
      columnsPutOff = true;
    }
    return true;
  }

  /** Takes the reduced cost from the column, which is more accurate than the updated one. */
  private void repriceEntering() {
    WorkVector column = vertex.column;
    double cost = vertex.costs[entering];
    for (int k = 0; k < column.count; k++) {
      int position = column.indices[k];
      cost -= vertex.costs[vertex.basic[position]] * column.values[position];
    }
    vertex.reducedCosts[entering] = cost;
  }

  /** Harris's ratio test: the largest pivot among the rows that block within the tolerance. */
  private int chooseRow() {
    WorkVector column = vertex.column;
    double limit = Double.POSITIVE_INFINITY;
    for (int k = 0; k < column.count; k++) {
      int position = column.indices[k];
      double rate = -direction * column.values[position];
      if (Math.abs(rate) > Tolerances.SIMPLEX_PIVOT) {
        double room = room(vertex.basic[position], rate) + vertex.primalTolerance;
        limit = Math.min(limit, room / Math.abs(rate));
      }
    }
    double ownRoom = room(entering, direction);
    if (ownRoom <= limit) {
      return Double.isInfinite(ownRoom) ? NO_LIMIT : FLIP;
    }
    int best = NO_LIMIT;
    double largest = Tolerances.SIMPLEX_PIVOT;
    for (int k = 0; k < column.count; k++) {
      int position = column.indices[k];
      double rate = -direction * column.values[position];
      double size = Math.abs(rate);
      if (size > largest && room(vertex.basic[position], rate) / size <= Math.max(0, limit)) {
        largest = size;
        best = position;
      }
    }
    return best;
  }

  private double room(int variable, double rate) {
    return rate > 0
        ? vertex.upper[variable] - vertex.values[variable]
        : vertex.values[variable] - vertex.lower[variable];
  }

  /** Checks the ray against the matrix, so that worn factors cannot mislead. */
  private boolean rayKeepsRows() {
    WorkVector residual = vertex.inverseRow;
    residual.clear();
    vertex.lp.addColumn(entering, -1, residual);
    for (int k = 0; k < vertex.column.count; k++) {
      int position = vertex.column.indices[k];
      vertex.lp.addColumn(vertex.basic[position], vertex.column.values[position], residual);
    }
    return Math.sqrt(residual.squaredNorm()) <= Tolerances.SIMPLEX_SINGULAR;
  }

  private void move(double distance) {
    WorkVector column = vertex.column;
    double step = direction * distance;
    for (int k = 0; step != 0 && k < column.count; k++) {
      int position = column.indices[k];
      vertex.values[vertex.basic[position]] -= step * column.values[position];
    }
    vertex.values[entering] += step;
    allowance.iterations++;
  }

  private void pivot(int position) {
    int leaving = vertex.basic[position];
    double pivot = vertex.column.values[position];
    double rate = -direction * pivot;
    double room = room(leaving, rate);
    if (room < -Tolerances.SIMPLEX_SINGULAR) {
      // Harris's test let it stray past its bound. Without the shift, the step would go backwards.
      widenTo(leaving, 0);
    }
    move(Math.max(0, room) / Math.abs(rate));
    vertex.weights[entering] = Math.max(1, vertex.inverseRow.squaredNorm() / (pivot * pivot));
    vertex.exchange(position, entering, rate > 0 ? Vertex.DOWN : Vertex.UP);
    updatePricing(leaving, pivot);
    takesAnyPivot = false;
    stalled = room > Tolerances.SIMPLEX_SINGULAR ? Math.max(0, stalled - 1) : stalled + 1;
    if (stalled > stallLimit) {
      stalled = 0;
      stallLimit *= 4;
      for (int variable : vertex.basic) {
        double size = PERTURBATION * (1 + Math.abs(vertex.values[variable]));
        widenTo(variable, size * random.nextDouble(1, 2));
      }
    }
  }

  private void updatePricing(int leaving, double pivot) {
    WorkVector row = vertex.row;
    double reference = weights[entering] / (pivot * pivot);
    for (int k = 0; k < row.count; k++) {
      int variable = row.indices[k];
      double weight = reference * row.values[variable] * row.values[variable];
      if (weight > weights[variable]) {
        weights[variable] = weight;
      }
      if (vertex.attraction(variable) > vertex.dualTolerance) {
        attractive.add(variable);
      }
    }
    weights[leaving] = Math.max(1, reference);
    if (reference > WEIGHT_LIMIT) {
      Arrays.fill(weights, 1);
    }
  }
}
