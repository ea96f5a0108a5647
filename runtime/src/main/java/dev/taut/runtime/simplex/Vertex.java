package dev.taut.runtime.simplex;

import dev.taut.runtime.problem.Tolerances;
import java.util.Arrays;

/**
 * A basis with its factors, values and reduced costs: the state that the dual and the primal method
 * share. Both may shift its bounds and costs away from the true ones for a while.
 */
final class Vertex {
  /** At the lower bound. As a number, the direction in which the variable can move. */
  static final byte UP = 1;

  /** At the upper bound. */
  static final byte DOWN = -1;

  static final byte FIXED = 0;
  static final byte FREE = 2;
  static final byte BASIC = 3;

  final ScaledLp lp;
  final int rows;
  final int variables;
  final double[] trueCosts;
  final double[] costs;
  final double[] lower;
  final double[] upper;
  final double[] values;

  /** While a method iterates, those of fixed variables go stale. */
  final double[] reducedCosts;

  /** For each basic variable, the squared norm of its row of the inverse. */
  final double[] weights;

  final byte[] moves;
  final int[] basic;
  final Factors factors;

  /** The entering column, times the inverse. */
  final WorkVector column;

  /** The leaving row of the inverse. */
  final WorkVector inverseRow;

  /** The leaving row of the tableau. */
  final WorkVector row;

  double primalTolerance = Tolerances.SIMPLEX_FEASIBILITY;
  double dualTolerance = Tolerances.SIMPLEX_OPTIMALITY;
  boolean costsShifted;
  boolean boundsShifted;
  boolean factorsStale = true;
  boolean valuesStale = true;
  boolean pricesStale = true;

  private final WorkVector dense;
  private Elimination elimination;

  /** The inverse of {@link #basic}, brought up to date only when it is found stale. */
  private int[] positions = new int[0];

  /** Starts at the basis of all slacks. */
  Vertex(ScaledLp lp) {
    this.lp = lp;
    lp.buildColumns();
    rows = lp.rows;
    variables = lp.variables();
    trueCosts = new double[variables];
    costs = new double[variables];
    lower = Arrays.copyOf(lp.lower, variables);
    upper = Arrays.copyOf(lp.upper, variables);
    values = new double[variables];
    reducedCosts = new double[variables];
    weights = new double[variables];
    moves = new byte[variables];
    basic = new int[rows];
    factors = new Factors(rows);
    elimination = new Elimination(lp, rows);
    column = new WorkVector(rows);
    inverseRow = new WorkVector(rows);
    dense = new WorkVector(rows);
    row = new WorkVector(variables);
    resetBasis();
  }

  void resetBasis() {
    Arrays.fill(weights, 1);
    Arrays.fill(values, 0);
    Arrays.fill(moves, lp.columns, variables, BASIC);
    for (int variable = 0; variable < lp.columns; variable++) {
      restNearValue(variable);
    }
    factorsStale = true;
  }

  /** Makes a variable nonbasic on the bound that is nearest to its value, if it has one. */
  void restNearValue(int variable) {
    double value = values[variable];
    boolean low = value - lower[variable] <= upper[variable] - value;
    rest(variable, low ? UP : DOWN);
  }

  /** Makes a variable nonbasic on a side. If that is infinite, it keeps its value if it can. */
  void rest(int variable, byte side) {
    double from = lower[variable];
    double to = upper[variable];
    double wanted = side == UP ? from : side == DOWN ? to : values[variable];
    double value =
        Math.max(from, Math.min(to, Double.isFinite(wanted) ? wanted : values[variable]));
    values[variable] = value;
    moves[variable] = from == to ? FIXED : value == from ? UP : value == to ? DOWN : FREE;
  }

  /** Takes a variable's true bounds again. */
  void reloadBounds(int variable) {
    lower[variable] = lp.lower[variable];
    upper[variable] = lp.upper[variable];
    if (moves[variable] != BASIC) {
      double old = values[variable];
      rest(variable, moves[variable]);
      valuesStale |= values[variable] != old;
    }
  }

  void removeShifts() {
    if (costsShifted) {
      System.arraycopy(trueCosts, 0, costs, 0, variables);
      costsShifted = false;
      pricesStale = true;
    }
    for (int variable = 0; boundsShifted && variable < variables; variable++) {
      reloadBounds(variable);
    }
    boundsShifted = false;
  }

  /** Brings whatever is stale up to date. */
  void refresh() {
    if (factorsStale) {
      factorise();
    }
    if (pricesStale) {
      computePrices();
    }
    if (valuesStale) {
      computeValues();
    }
  }

  /** Factorises the basis. Dependent variables leave it, and slacks fill the gaps. */
  void factorise() {
    int[] candidates = new int[rows];
    int count = 0;
    for (int variable = 0; variable < variables; variable++) {
      if (moves[variable] == BASIC) {
        candidates = count < candidates.length ? candidates : Arrays.copyOf(candidates, variables);
        candidates[count++] = variable;
        moves[variable] = FREE;
      }
    }
    if (count > rows) {
      elimination = new Elimination(lp, count);
    }
    candidates = count == candidates.length ? candidates : Arrays.copyOf(candidates, count);
    elimination.factorise(candidates, basic, factors);
    for (int variable : basic) {
      moves[variable] = BASIC;
    }
    for (int variable : candidates) {
      if (moves[variable] != BASIC) {
        restNearValue(variable);
      }
    }
    factorsStale = false;
    valuesStale = true;
    pricesStale = true;
  }

  void distrustFactors() {
    factorsStale = true;
    if (factors.updates() < 10) {
      elimination.pivotMoreCarefully();
    }
  }

  void computeValues() {
    for (int variable : basic) {
      values[variable] = 0;
    }
    refineValues();
    valuesStale = false;
  }

  /** Corrects the basic values by what the rows miss. */
  void refineValues() {
    dense.clear();
    double[] residual = dense.values;
    System.arraycopy(values, lp.columns, residual, 0, rows);
    for (int variable = 0; variable < lp.columns; variable++) {
      double value = values[variable];
      if (value != 0) {
        for (int k = lp.columnStarts[variable]; k < lp.columnStarts[variable + 1]; k++) {
          residual[lp.columnIndices[k]] += value * lp.columnValues[k];
        }
      }
    }
    dense.relist();
    factors.solve(dense);
    for (int k = 0; k < dense.count; k++) {
      values[basic[dense.indices[k]]] -= residual[dense.indices[k]];
    }
  }

  void computePrices() {
    System.arraycopy(costs, 0, reducedCosts, 0, variables);
    if (priceOutBasics() > Tolerances.SIMPLEX_PIVOT) {
      priceOutBasics();
    }
    for (int variable : basic) {
      reducedCosts[variable] = 0;
    }
    pricesStale = false;
  }

  /** Subtracts rows so as to cancel the basic reduced costs, and returns the largest one left. */
  private double priceOutBasics() {
    dense.clear();
    for (int position = 0; position < rows; position++) {
      dense.values[position] = reducedCosts[basic[position]];
    }
    dense.relist();
    factors.solveTransposed(dense);
    for (int n = 0; n < dense.count; n++) {
      int index = dense.indices[n];
      double dual = dense.values[index];
      reducedCosts[lp.columns + index] -= dual;
      for (int k = lp.rowStarts[index], end = lp.rowStarts[index + 1]; k < end; k++) {
        reducedCosts[lp.rowIndices[k]] -= dual * lp.rowValues[k];
      }
    }
    double largest = 0;
    for (int variable : basic) {
      largest = Math.max(largest, Math.abs(reducedCosts[variable]));
    }
    return largest;
  }

  /** Where a basic variable stands. */
  int positionOf(int variable) {
    if (positions.length == 0 || basic[positions[variable]] != variable) {
      positions = positions.length == 0 ? new int[variables] : positions;
      for (int position = 0; position < rows; position++) {
        positions[basic[position]] = position;
      }
    }
    return positions[variable];
  }

  void computeColumn(int variable) {
    column.clear();
    lp.addColumn(variable, 1, column);
    factors.solveEntering(column);
  }

  /** Fills {@link #row} from {@link #inverseRow}, at least for the variables that can move. */
  void computeRow() {
    if (inverseRow.count < 0.3 * rows) {
      lp.combineRows(inverseRow, row);
      return;
    }
    row.clear();
    int count = 0;
    for (int variable = 0; variable < variables; variable++) {
      if (moves[variable] != BASIC && moves[variable] != FIXED) {
        double entry =
            variable < lp.columns
                ? lp.dotColumn(variable, inverseRow.values)
                : inverseRow.values[variable - lp.columns];
        if (Math.abs(entry) > Tolerances.SIMPLEX_ZERO) {
          row.values[variable] = entry;
          row.indices[count++] = variable;
        }
      }
    }
    row.count = count;
  }

  /** Whether the row and the column agree on the pivot, as they do under accurate factors. */
  boolean agreeOnPivot(int position, int entering) {
    double pivot = column.values[position];
    double error = Math.abs(pivot - row.values[entering]);
    return error < Math.abs(pivot) * (factors.updates() > 0 ? Tolerances.SIMPLEX_DRIFT : 0.01);
  }

  /** Exchanges two variables in the basis, its factors and the reduced costs. */
  void exchange(int position, int entering, byte leavingSide) {
    double step = reducedCosts[entering] / row.values[entering];
    if (step != 0) {
      for (int k = 0; k < row.count; k++) {
        int variable = row.indices[k];
        reducedCosts[variable] -= step * row.values[variable];
      }
    }
    reducedCosts[entering] = 0;
    reducedCosts[basic[position]] = -step;
    replace(position, entering, leavingSide);
  }

  /** Exchanges two variables in the basis and its factors alone. */
  void replace(int position, int entering, byte leavingSide) {
    int leaving = basic[position];
    basic[position] = entering;
    moves[entering] = BASIC;
    rest(leaving, leavingSide);
    factors.update(position, column.values[position]);
    factorsStale = factors.isWorn();
  }

  /** How far a variable is outside its bounds; not positive if it is inside. */
  double infeasibility(int variable) {
    double below = lower[variable] - values[variable];
    double above = values[variable] - upper[variable];
    return below > above ? below : above;
  }

  /** How fast the objective falls as a variable moves the best way it can. */
  double attraction(int variable) {
    byte move = moves[variable];
    double cost = reducedCosts[variable];
    return move == BASIC ? 0 : move == FREE ? Math.abs(cost) : -move * cost;
  }

  boolean isPrimalFeasible() {
    for (int variable : basic) {
      if (!(infeasibility(variable) <= primalTolerance)) {
        return false;
      }
    }
    return true;
  }

  boolean isDualFeasible() {
    for (int variable = 0; variable < variables; variable++) {
      if (!(attraction(variable) <= dualTolerance)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a variable would improve the objective in a direction in which it has no bound. */
  boolean isAttractedWithoutBound(int variable) {
    return attraction(variable) > dualTolerance
        && Double.isInfinite(reducedCosts[variable] > 0 ? lower[variable] : upper[variable]);
  }

  double objective(double[] ofCosts) {
    double sum = 0;
    for (int variable = 0; variable < variables; variable++) {
      sum += ofCosts[variable] * values[variable];
    }
    return sum;
  }
}
