package dev.taut.runtime.basis;

import dev.taut.runtime.Internal;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.simplex.LpStatus;
import dev.taut.runtime.simplex.Simplex;
import dev.taut.runtime.simplex.TableauColumn;
import dev.taut.runtime.simplex.TableauRow;
import dev.taut.runtime.simplex.VariableState;
import dev.taut.runtime.units.Units;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * An optimal basis of an LP, with its vertex, by {@link Variables variable}. It works in the given
 * units, and answers in the user's.
 */
@Internal
public final class OptimalBasis {
  private final Problem problem;
  private final Units units;
  private final Simplex simplex;
  private final Solution solution;
  private final List<VariableState> states;

  private OptimalBasis(Problem problem, Units units, Simplex simplex) {
    this.problem = problem;
    this.units = units;
    this.simplex = simplex;
    simplex.refine();
    solution = units.restore(simplex.solution());
    VariableState[] all = new VariableState[problem.columns() + problem.rows()];
    Arrays.setAll(all, simplex::state);
    states = List.of(all);
  }

  /**
   * The basis behind an optimum with prices, whichever presolve and engine found it. Where that is
   * no vertex, this is one with the same objective. Empty if time or accuracy runs out.
   */
  public static Optional<OptimalBasis> at(
      Problem problem, Units units, Solution optimum, Budget budget) {
    Simplex simplex = new Simplex(units.scale(problem));
    simplex.crossOver(units.inverse().restore(optimum), budget);
    return solved(problem, units, simplex, budget);
  }

  /** Solves from a basis. Empty unless that ends in an optimum. */
  public static Optional<OptimalBasis> from(
      Problem problem, Units units, List<VariableState> start, Budget budget) {
    Simplex simplex = new Simplex(units.scale(problem));
    simplex.setStates(start);
    return solved(problem, units, simplex, budget);
  }

  private static Optional<OptimalBasis> solved(
      Problem problem, Units units, Simplex simplex, Budget budget) {
    return simplex.solve(budget) == LpStatus.OPTIMAL
        ? Optional.of(new OptimalBasis(problem, units, simplex))
        : Optional.empty();
  }

  public Problem problem() {
    return problem;
  }

  public Solution solution() {
    return solution;
  }

  public List<VariableState> states() {
    return states;
  }

  /** The simplex iterations that it took to make the first basis optimal. */
  public long pivots() {
    return simplex.iterations();
  }

  /** A nonbasic variable is exactly on its bound. */
  public double value(int variable) {
    return simplex.value(variable) * unit(variable);
  }

  /** A column's reduced cost, or a row's dual. */
  public double price(int variable) {
    return simplex.reducedCost(variable) * units.objective() / unit(variable);
  }

  synchronized TableauRow tableauRow(int basic) {
    TableauRow row = simplex.tableauRow(basic, Tolerances.CANCELLATION);
    Arrays.setAll(
        row.coefficients(), k -> row.coefficients()[k] * unit(basic) / unit(row.variables()[k]));
    return row;
  }

  synchronized TableauColumn tableauColumn(int nonbasic) {
    TableauColumn column = simplex.tableauColumn(nonbasic, Tolerances.CANCELLATION);
    Arrays.setAll(
        column.rates(), k -> column.rates()[k] * unit(column.variables()[k]) / unit(nonbasic));
    return column;
  }

  private double unit(int variable) {
    return variable < problem.columns()
        ? units.column(variable)
        : units.row(variable - problem.columns());
  }
}
