package dev.taut.runtime.simplex;

import dev.taut.runtime.problem.Tolerances;
import java.util.SplittableRandom;

/**
 * The dual simplex with steepest-edge pricing. It shifts costs to stay dual feasible and to break
 * ties, so its optimum is feasible but may need the primal method to finish.
 */
final class DualSimplex {
  private static final int STALL_LIMIT = 30;
  private static final double PERTURBATION = 5e-7;
  private static final double LEAST_WEIGHT = 1e-4;
  private static final double FREE_BOX = 1000;

  /** Exact weights may touch this many times the entries of the other solves, and a few more. */
  private static final double DEAR_WEIGHTS = 3;

  private static final int FEW_ENTRIES = 5000;

  private final Vertex vertex;
  private final Allowance allowance;
  private final BoundFlipping ratioTest;
  private final Shortlist infeasible;
  private final WorkVector weightColumn;
  private final WorkVector flipColumn;
  private final SplittableRandom random = new SplittableRandom(1);
  private double objective;
  private int stalled;
  private int stallLimit;
  private boolean rowsPutOff;
  private boolean takesAnyPivot;

  /** After an infeasible ending, the sign that makes the row of the inverse a Farkas ray. */
  int direction;

  DualSimplex(Vertex vertex, Allowance allowance) {
    this.vertex = vertex;
    this.allowance = allowance;
    ratioTest = new BoundFlipping(vertex);
    infeasible = new Shortlist(vertex.rows);
    weightColumn = new WorkVector(vertex.rows);
    flipColumn = new WorkVector(vertex.rows);
  }

  /** Minimises the dual infeasibilities, by solving the problem within small boxes around zero. */
  LpStatus runPhaseOne() {
    for (int variable = 0; variable < vertex.variables; variable++) {
      boolean noLower = Double.isInfinite(vertex.lower[variable]);
      boolean noUpper = Double.isInfinite(vertex.upper[variable]);
      double box = noLower && noUpper ? FREE_BOX : 1;
      vertex.lower[variable] = noLower ? -box : 0;
      vertex.upper[variable] = noUpper ? box : 0;
      if (vertex.moves[variable] != Vertex.BASIC) {
        vertex.rest(variable, vertex.reducedCosts[variable] >= 0 ? Vertex.UP : Vertex.DOWN);
      }
    }
    vertex.valuesStale = true;
    LpStatus status = run(Double.POSITIVE_INFINITY);
    for (int variable = 0; variable < vertex.variables; variable++) {
      vertex.lower[variable] = vertex.lp.lower[variable];
      vertex.upper[variable] = vertex.lp.upper[variable];
      if (vertex.moves[variable] != Vertex.BASIC) {
        vertex.values[variable] = 0;
        vertex.restNearValue(variable);
      }
    }
    vertex.valuesStale = true;
    vertex.pricesStale = true;
    return status;
  }

  LpStatus run(double cutoff) {
    stalled = 0;
    stallLimit = STALL_LIMIT;
    takesAnyPivot = false;
    rebuild();
    while (true) {
      if (vertex.factorsStale) {
        rebuild();
      }
      if (objective > cutoff && provedBound() > cutoff) {
        return LpStatus.CUT_OFF;
      }
      int position = chooseRow();
      if (position < 0 && !rowsPutOff) {
        return LpStatus.OPTIMAL;
      }
      if (allowance.isSpent()) {
        return LpStatus.STOPPED;
      }
      if (position < 0) {
        if (takesAnyPivot) {
          return LpStatus.FAILED;
        }
        takesAnyPivot = true;
        vertex.factorsStale = true;
      } else if (!iterate(position)) {
        return LpStatus.INFEASIBLE;
      }
    }
  }

  /** The bound on the true objective that the present duals prove, whatever the shifts. */
  double provedBound() {
    double bound = vertex.objective(vertex.trueCosts);
    for (int variable = 0; vertex.costsShifted && variable < vertex.variables; variable++) {
      double shift = vertex.costs[variable] - vertex.trueCosts[variable];
      if (shift != 0 && vertex.moves[variable] != Vertex.FIXED) {
        boolean basic = vertex.moves[variable] == Vertex.BASIC;
        double cost = (basic ? 0 : vertex.reducedCosts[variable]) - shift;
        double best = cost > 0 ? vertex.lower[variable] : vertex.upper[variable];
        if (Double.isFinite(best) || Math.abs(cost) > vertex.dualTolerance) {
          bound += cost * (best - vertex.values[variable]);
        }
      }
    }
    return bound;
  }

  /** Moves the costs apart at random, away from dual infeasibility, so that no ties cycle. */
  void perturbCosts() {
    double largest = 0;
    for (int column = 0; column < vertex.lp.columns; column++) {
      largest = Math.max(largest, Math.abs(vertex.trueCosts[column]));
    }
    double base = PERTURBATION * Math.max(1, Math.min(10, Math.sqrt(Math.sqrt(largest))));
    for (int variable = 0; variable < vertex.variables; variable++) {
      byte move = vertex.moves[variable];
      if (move == Vertex.UP || move == Vertex.DOWN) {
        double size = base * (1 + Math.abs(vertex.trueCosts[variable])) * random.nextDouble(1, 2);
        shiftCost(variable, move * size);
      }
    }
    objective = vertex.objective(vertex.costs);
  }

  private void rebuild() {
    if (vertex.factorsStale) {
      vertex.factorise();
    }
    if (vertex.pricesStale) {
      vertex.computePrices();
    }
    for (int variable = 0; variable < vertex.variables; variable++) {
      if (vertex.attraction(variable) > vertex.dualTolerance) {
        makeDualFeasible(variable);
      }
    }
    vertex.refresh();
    objective = vertex.objective(vertex.costs);
    rowsPutOff = false;
    infeasible.clear();
    for (int position = 0; position < vertex.rows; position++) {
      if (vertex.infeasibility(vertex.basic[position]) > vertex.primalTolerance) {
        infeasible.add(position);
      }
    }
  }

  private void makeDualFeasible(int variable) {
    double cost = vertex.reducedCosts[variable];
    if (vertex.isAttractedWithoutBound(variable)) {
      byte move = vertex.moves[variable];
      double margin = move == Vertex.FREE ? 0 : move * vertex.dualTolerance;
      shiftCost(variable, margin * random.nextDouble(1, 2) - cost);
    } else {
      vertex.rest(variable, cost > 0 ? Vertex.UP : Vertex.DOWN);
      vertex.valuesStale = true;
    }
  }

  private void shiftCost(int variable, double shift) {
    vertex.costs[variable] += shift;
    vertex.reducedCosts[variable] += shift;
    vertex.costsShifted = true;
  }

  /** Takes the steepest row off the shortlist, or returns -1. */
  private int chooseRow() {
    int best = -1;
    double bestScore = 0;
    for (int k = 0; k < infeasible.count; ) {
      int variable = vertex.basic[infeasible.indices[k]];
      double excess = vertex.infeasibility(variable);
      if (excess > vertex.primalTolerance) {
        if (excess * excess > bestScore * vertex.weights[variable]) {
          bestScore = excess * excess / vertex.weights[variable];
          best = k;
        }
        k++;
      } else {
        infeasible.removeAt(k);
      }
    }
    if (best < 0) {
      return -1;
    }
    int position = infeasible.indices[best];
    infeasible.removeAt(best);
    return position;
  }

  /** Pivots in a row if that is safe, and returns false if the row proves infeasibility. */
  private boolean iterate(int position) {
    int leaving = vertex.basic[position];
    vertex.factors.solveLeaving(position, vertex.inverseRow);
    double estimate = vertex.weights[leaving];
    vertex.weights[leaving] = Math.max(LEAST_WEIGHT, vertex.inverseRow.squaredNorm());
    if (estimate < 0.25 * vertex.weights[leaving]) {
      infeasible.add(position);
      return true;
    }
    direction = vertex.values[leaving] > vertex.upper[leaving] ? 1 : -1;
    vertex.computeRow();
    int entering = ratioTest.choose(direction, vertex.infeasibility(leaving));
    if (entering < 0) {
      vertex.factorsStale = vertex.factors.updates() > 0 && !rowProvesInfeasibility();
      return vertex.factorsStale;
    }
    if (Math.abs(vertex.row.values[entering]) < Tolerances.SIMPLEX_SAFE_PIVOT && !takesAnyPivot) {
      rowsPutOff = true;
      return true;
    }
    vertex.computeColumn(entering);
    if (vertex.agreeOnPivot(position, entering)) {
      pivot(position, entering);
    } else if (vertex.factors.updates() > 0) {
      vertex.distrustFactors();
    } else {
      rowsPutOff = true;
    }
    return true;
  }

  /** Checks the Farkas ray against the matrix, so that worn factors cannot mislead. */
  private boolean rowProvesInfeasibility() {
    WorkVector row = vertex.row;
    vertex.lp.combineRows(vertex.inverseRow, row);
    double most = 0;
    for (int k = 0; k < row.count; k++) {
      int variable = row.indices[k];
      double entry = direction * row.values[variable];
      double bound = entry > 0 ? vertex.upper[variable] : vertex.lower[variable];
      if (Double.isFinite(bound) || Math.abs(entry) > Tolerances.SIMPLEX_SINGULAR) {
        most += entry * bound;
      }
    }
    return most < -vertex.primalTolerance;
  }

  private void pivot(int position, int entering) {
    int leaving = vertex.basic[position];
    double before = objective;
    flipBounds();
    double pivot = vertex.column.values[position];
    double cost = vertex.reducedCosts[entering];
    if (cost * direction * pivot < 0) {
      // Harris's test let a slightly wrong sign in. Without the shift, the step would go backwards.
      if (Math.abs(cost) > Tolerances.SIMPLEX_SINGULAR) {
        shiftCost(entering, -cost);
        objective -= cost * vertex.values[entering];
      }
      vertex.reducedCosts[entering] = 0;
    }
    double bound = direction > 0 ? vertex.upper[leaving] : vertex.lower[leaving];
    double step = (vertex.values[leaving] - bound) / pivot;
    objective += step * vertex.reducedCosts[entering];
    updateWeights(position, entering);
    moveBasics(vertex.column, step);
    vertex.values[entering] += step;
    vertex.exchange(position, entering, direction > 0 ? Vertex.DOWN : Vertex.UP);
    infeasible.add(position);
    allowance.iterations++;
    takesAnyPivot = false;
    stalled =
        objective - before > Tolerances.SIMPLEX_SINGULAR ? Math.max(0, stalled - 1) : stalled + 1;
    if (stalled > stallLimit) {
      stalled = 0;
      stallLimit *= 4;
      perturbCosts();
    }
  }

  private void flipBounds() {
    if (ratioTest.flips == 0) {
      return;
    }
    flipColumn.clear();
    for (int k = 0; k < ratioTest.flips; k++) {
      int variable = ratioTest.variables[k];
      double old = vertex.values[variable];
      vertex.rest(variable, (byte) -vertex.moves[variable]);
      double change = vertex.values[variable] - old;
      objective += change * vertex.reducedCosts[variable];
      vertex.lp.addColumn(variable, change, flipColumn);
    }
    vertex.factors.solve(flipColumn);
    moveBasics(flipColumn, 1);
  }

  private void moveBasics(WorkVector column, double step) {
    for (int k = 0; k < column.count; k++) {
      int position = column.indices[k];
      int variable = vertex.basic[position];
      vertex.values[variable] -= step * column.values[position];
      if (vertex.infeasibility(variable) > vertex.primalTolerance) {
        infeasible.add(position);
      }
    }
  }

  /**
   * Forrest and Goldfarb's recurrence for the norms of the rows of the inverse. Where its solve
   * would be most of an iteration's work, Devex's estimate stands in.
   */
  private void updateWeights(int leavingPosition, int entering) {
    double others = vertex.column.density + vertex.inverseRow.density;
    boolean isExact = (weightColumn.density - DEAR_WEIGHTS * others) * vertex.rows < FEW_ENTRIES;
    if (isExact) {
      weightColumn.copyFrom(vertex.inverseRow);
      vertex.factors.solve(weightColumn);
    }
    WorkVector column = vertex.column;
    double[] weights = vertex.weights;
    double inversePivot = 1 / column.values[leavingPosition];
    double leavingWeight = weights[vertex.basic[leavingPosition]];
    for (int k = 0; k < column.count; k++) {
      int position = column.indices[k];
      if (position != leavingPosition) {
        int variable = vertex.basic[position];
        double ratio = column.values[position] * inversePivot;
        double weight =
            isExact
                ? weights[variable]
                    + ratio * (ratio * leavingWeight - 2 * weightColumn.values[position])
                : Math.max(weights[variable], ratio * ratio * leavingWeight);
        weights[variable] = weight > LEAST_WEIGHT ? weight : LEAST_WEIGHT;
      }
    }
    weights[entering] = Math.max(LEAST_WEIGHT, leavingWeight * inversePivot * inversePivot);
  }
}
