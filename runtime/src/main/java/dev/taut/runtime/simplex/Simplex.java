package dev.taut.runtime.simplex;

import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Tolerances;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An LP that can be changed and solved again, each time from the last basis. It is for one thread.
 *
 * <p>A <em>variable</em> is a column {@code j}, or {@code columns() + i} for the activity of row
 * {@code i}. Results hold from a solve until the next change. Changing bounds or costs keeps the
 * factors; adding or removing rows costs one factorisation, so to switch a row off for a while,
 * free its bounds.
 */
public final class Simplex {
  /** From this many rows on, a solve from scratch is faster with presolve. */
  public static final int LARGE = 5000;

  private static final double LARGEST_COST = 1e6;

  private final ScaledLp lp;
  private final double[] costs;
  private final double constant;
  private final Allowance allowance = new Allowance();
  private final BitSet crossed = new BitSet();
  private Optimiser optimiser;
  private Vertex vertex;
  private @Nullable Checkpoint checkpoint;
  private final Sense sense;

  /** The scaled objective, which is minimised, is the user's times this. */
  private double costScale = 1;

  private boolean newCosts = true;
  private boolean cold = true;

  /** Takes a problem without its integrality and sets. */
  public Simplex(Problem problem) {
    lp = new ScaledLp(problem);
    costs = new double[problem.columns()];
    Arrays.setAll(costs, problem::cost);
    constant = problem.objectiveConstant();
    sense = problem.sense();
    vertex = new Vertex(lp);
    optimiser = new Optimiser(vertex, allowance);
    findCrossedBounds();
  }

  public int rows() {
    return lp.rows;
  }

  public int columns() {
    return lp.columns;
  }

  public void setColumnBounds(int column, double lower, double upper) {
    setBounds(column, lower, upper);
  }

  public void setRowBounds(int row, double lower, double upper) {
    setBounds(lp.columns + row, lower, upper);
  }

  public void setCost(int column, double cost) {
    costs[column] = cost;
    newCosts = true;
  }

  /** Makes every cost zero. The objective's constant stays. */
  public void clearCosts() {
    Arrays.fill(costs, 0);
    newCosts = true;
  }

  /** Adds a row over distinct columns, and returns its index. */
  public int addRow(double lower, double upper, int[] columns, double[] coefficients) {
    lp.addRow(lower, upper, columns, coefficients);
    crossed.set(lp.variables() - 1, crosses(lp.variables() - 1));
    return lp.rows - 1;
  }

  /** Removes rows. The others keep their order. */
  public void removeRows(BitSet rows) {
    if (!rows.isEmpty()) {
      int[] kept =
          IntStream.range(0, vertex.variables)
              .filter(variable -> variable < lp.columns || !rows.get(variable - lp.columns))
              .toArray();
      lp.removeRows(rows);
      carryOver(kept);
      findCrossedBounds();
    }
  }

  public LpStatus solve(Budget budget) {
    return solve(budget, Long.MAX_VALUE, sense.sign() * Double.POSITIVE_INFINITY);
  }

  /** Solves within so many iterations, and may give up once no solution can beat the cutoff. */
  public LpStatus solve(Budget budget, long maxIterations, double cutoff) {
    boolean costsChanged = newCosts;
    prepare();
    if (!crossed.isEmpty()) {
      vertex.inverseRow.clear();
      return LpStatus.INFEASIBLE;
    }
    allowance.start(budget, maxIterations);
    LpStatus status = optimiser.run((cutoff - constant) * costScale, cold, costsChanged);
    cold = false;
    return status;
  }

  /** All iterations so far. */
  public long iterations() {
    return allowance.iterations;
  }

  /** The objective at the present values, with its constant. */
  public double objective() {
    return vertex.objective(vertex.trueCosts) / costScale + constant;
  }

  /** The value of a variable. */
  public double value(int variable) {
    return vertex.values[variable] * lp.units[variable] + 0.0;
  }

  public double activity(int row) {
    return value(lp.columns + row);
  }

  /** At an optimum, the objective's change for one more unit of a variable. */
  public double reducedCost(int variable) {
    return vertex.reducedCosts[variable] / (costScale * lp.units[variable]) + 0.0;
  }

  /** At an optimum, the objective's change for one more unit on the row's side. */
  public double dual(int row) {
    return reducedCost(lp.columns + row);
  }

  /** The values of the columns. */
  public double[] values() {
    double[] values = new double[lp.columns];
    for (int column = 0; column < values.length; column++) {
      values[column] = value(column);
    }
    return values;
  }

  /** The optimum, with its prices. */
  public Solution solution() {
    double[] duals = new double[lp.rows];
    double[] reducedCosts = new double[lp.columns];
    Arrays.setAll(duals, this::dual);
    Arrays.setAll(reducedCosts, this::reducedCost);
    return new Solution(values(), duals, reducedCosts);
  }

  /**
   * After an infeasible ending, multipliers of the rows: positive ones for lower sides, negative
   * ones for upper sides. Within the columns' bounds, the combined row stays below the combined
   * side. They are all zero if some bounds simply cross.
   */
  public double[] farkasRay() {
    double[] ray = new double[lp.rows];
    WorkVector row = vertex.inverseRow;
    for (int k = 0; k < row.count; k++) {
      int index = row.indices[k];
      ray[index] = -optimiser.dual.direction * row.values[index] / lp.units[lp.columns + index];
    }
    return ray;
  }

  /** After an unbounded ending, a direction of the columns that improves and stays feasible. */
  public double[] unboundedRay() {
    double[] ray = new double[lp.variables()];
    PrimalSimplex primal = optimiser.primal;
    ray[primal.entering] = primal.direction * lp.units[primal.entering];
    for (int k = 0; k < vertex.column.count; k++) {
      int position = vertex.column.indices[k];
      int variable = vertex.basic[position];
      ray[variable] = -primal.direction * vertex.column.values[position] * lp.units[variable];
    }
    return Arrays.copyOf(ray, lp.columns);
  }

  public VariableState state(int variable) {
    boolean mirrored = variable >= lp.columns;
    return switch (variable < vertex.variables ? vertex.moves[variable] : Vertex.BASIC) {
      case Vertex.UP -> mirrored ? VariableState.AT_UPPER : VariableState.AT_LOWER;
      case Vertex.DOWN -> mirrored ? VariableState.AT_LOWER : VariableState.AT_UPPER;
      case Vertex.FIXED -> VariableState.FIXED;
      case Vertex.FREE -> VariableState.FREE;
      default -> VariableState.BASIC;
    };
  }

  public Basis basis() {
    return new Basis(vertex.moves.clone());
  }

  /** Starts the next solve from a basis. Rows that were added since it was taken are basic. */
  public void setBasis(Basis basis) {
    prepare();
    for (int variable = 0; variable < vertex.variables; variable++) {
      byte move = variable < basis.moves.length ? basis.moves[variable] : Vertex.BASIC;
      vertex.factorsStale |= (move == Vertex.BASIC) != (vertex.moves[variable] == Vertex.BASIC);
      if (move == Vertex.BASIC) {
        vertex.moves[variable] = move;
      } else if (move == Vertex.FIXED) {
        vertex.restNearValue(variable);
      } else {
        vertex.rest(variable, move);
      }
    }
    vertex.valuesStale = true;
    cold = false;
  }

  /** Starts the next solve from any states. Too many basic variables, or too few, are put right. */
  public void setStates(List<VariableState> states) {
    byte[] moves = new byte[states.size()];
    for (int variable = 0; variable < moves.length; variable++) {
      boolean mirrored = variable >= lp.columns;
      moves[variable] =
          switch (states.get(variable)) {
            case BASIC -> Vertex.BASIC;
            case AT_LOWER -> mirrored ? Vertex.DOWN : Vertex.UP;
            case AT_UPPER -> mirrored ? Vertex.UP : Vertex.DOWN;
            case FIXED, FREE -> Vertex.FIXED;
          };
    }
    setBasis(new Basis(moves));
  }

  /** Starts the next solve from a basis that fits an optimum and its prices. */
  public void crossOver(Solution optimum, Budget budget) {
    prepare();
    Arrays.fill(vertex.values, 0);
    for (int variable = 0; variable < vertex.variables; variable++) {
      boolean isColumn = variable < lp.columns;
      double price = isColumn ? optimum.reducedCost(variable) : optimum.dual(variable - lp.columns);
      vertex.reducedCosts[variable] = price * costScale * lp.units[variable];
    }
    for (int column = 0; column < lp.columns; column++) {
      double value = optimum.value(column) / lp.units[column];
      vertex.values[column] = value;
      for (int k = lp.columnStarts[column]; k < lp.columnStarts[column + 1]; k++) {
        vertex.values[lp.columns + lp.columnIndices[k]] -= value * lp.columnValues[k];
      }
    }
    new Crossover(vertex, budget).run();
    cold = false;
  }

  /** Takes most of the rounding error out of the present values. */
  public void refine() {
    vertex.refresh();
    vertex.refineValues();
  }

  /** Remembers the present basis with its factors, for trials that {@link #rewind} undoes. */
  public void mark() {
    prepare();
    if (checkpoint == null) {
      checkpoint = new Checkpoint(vertex);
    }
    checkpoint.save();
  }

  /** Returns to the last mark. Bounds, costs and rows must be as they were then. */
  public void rewind() {
    if (checkpoint == null) {
      throw new IllegalStateException("there is no mark for these rows");
    }
    checkpoint.restore();
  }

  /** The row of the tableau that belongs to a basic variable. */
  public TableauRow tableauRow(int basicVariable) {
    return tableauRow(basicVariable, Tolerances.SIMPLEX_ZERO);
  }

  /** The same, without the entries that are no larger than this when scaled. */
  public TableauRow tableauRow(int basicVariable, double noise) {
    prepare();
    vertex.refresh();
    if (vertex.moves[basicVariable] != Vertex.BASIC) {
      throw new IllegalArgumentException("variable " + basicVariable + " is not basic");
    }
    vertex.factors.solveLeaving(vertex.positionOf(basicVariable), vertex.inverseRow);
    WorkVector row = vertex.row;
    lp.combineRows(vertex.inverseRow, row);
    int[] variables = new int[row.count];
    double[] coefficients = new double[row.count];
    int count = 0;
    for (int k = 0; k < row.count; k++) {
      int variable = row.indices[k];
      double entry = row.values[variable];
      if (vertex.moves[variable] != Vertex.BASIC && Math.abs(entry) > noise) {
        variables[count] = variable;
        coefficients[count++] = -entry * lp.units[basicVariable] / lp.units[variable];
      }
    }
    return new TableauRow(Arrays.copyOf(variables, count), Arrays.copyOf(coefficients, count));
  }

  /** The tableau's column of a nonbasic variable, likewise without noise. */
  public TableauColumn tableauColumn(int variable, double noise) {
    prepare();
    vertex.refresh();
    vertex.computeColumn(variable);
    WorkVector column = vertex.column;
    int[] variables = new int[column.count];
    double[] rates = new double[column.count];
    int count = 0;
    for (int k = 0; k < column.count; k++) {
      double entry = column.values[column.indices[k]];
      if (Math.abs(entry) > noise) {
        int basic = vertex.basic[column.indices[k]];
        variables[count] = basic;
        rates[count++] = -entry * lp.units[basic] / lp.units[variable];
      }
    }
    return new TableauColumn(Arrays.copyOf(variables, count), Arrays.copyOf(rates, count));
  }

  private void setBounds(int variable, double lower, double upper) {
    lp.setBounds(variable, lower, upper);
    crossed.set(variable, crosses(variable));
    if (variable < vertex.variables) {
      vertex.reloadBounds(variable);
    }
  }

  private void findCrossedBounds() {
    crossed.clear();
    for (int variable = 0; variable < lp.variables(); variable++) {
      crossed.set(variable, crosses(variable));
    }
  }

  private boolean crosses(int variable) {
    double excess = (lp.lower[variable] - lp.upper[variable]) * Math.abs(lp.units[variable]);
    return !(excess <= Tolerances.SIMPLEX_PIVOT);
  }

  /** Takes in the rows and costs that changed. */
  private void prepare() {
    if (vertex.rows != lp.rows) {
      carryOver(IntStream.range(0, vertex.variables).toArray());
    }
    if (newCosts) {
      double largest = 0;
      for (int column = 0; column < lp.columns; column++) {
        largest = Math.max(largest, Math.abs(costs[column] * lp.units[column]));
      }
      double wanted = Math.max(1, Math.min(LARGEST_COST, largest));
      costScale = sense.sign() * (largest == 0 ? 1 : Scaling.powerOfTwoNear(wanted / largest));
      for (int column = 0; column < lp.columns; column++) {
        vertex.trueCosts[column] = costs[column] * lp.units[column] * costScale;
      }
      vertex.costsShifted = true;
      vertex.removeShifts();
      newCosts = false;
    }
  }

  /** Moves to a vertex of the new size, whose first variables are these of the old one. */
  private void carryOver(int[] kept) {
    Vertex old = vertex;
    vertex = new Vertex(lp);
    for (int variable = 0; variable < kept.length; variable++) {
      vertex.moves[variable] = old.moves[kept[variable]];
      vertex.values[variable] = old.values[kept[variable]];
      vertex.weights[variable] = old.weights[kept[variable]];
    }
    System.arraycopy(old.trueCosts, 0, vertex.trueCosts, 0, lp.columns);
    System.arraycopy(old.trueCosts, 0, vertex.costs, 0, lp.columns);
    optimiser = new Optimiser(vertex, allowance);
    checkpoint = null;
  }
}
