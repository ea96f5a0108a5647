package dev.taut.runtime.basis;

import dev.taut.runtime.Internal;
import dev.taut.runtime.io.Decimals;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.simplex.VariableState;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Computes a basis's values and prices in rational arithmetic, and holds them against the bounds
 * and signs. A number of the problem counts as the shortest decimal that gives it, so 0.1 is a
 * tenth.
 */
@Internal
public final class RationalCheck {
  private final Problem problem;
  private final Variables variables;
  private final List<VariableState> states;
  private final Map<Double, BigFraction> known = new HashMap<>();
  private final BigFraction[] values;
  private final BigFraction[] prices;

  /**
   * The exact numbers of each variable, rounded once.
   *
   * @param miss the largest breach of a bound or a price's sign, relative to the bound or cost;
   *     zero if the basis is exactly optimal
   * @param culprit the variable with that breach
   */
  public record Result(double[] values, double[] prices, double miss, int culprit) {}

  private RationalCheck(Problem problem, List<VariableState> states) {
    this.problem = problem;
    this.variables = new Variables(problem);
    this.states = states;
    this.values = new BigFraction[variables.count()];
    this.prices = new BigFraction[variables.count()];
  }

  /** Empty if the basis is singular, or the time is up. */
  public static Optional<Result> of(Problem problem, List<VariableState> states, Budget budget) {
    RationalCheck check = new RationalCheck(problem, states);
    return check.findValues(budget) && check.findPrices(budget)
        ? Optional.of(check.result())
        : Optional.empty();
  }

  private boolean isBasic(int variable) {
    return states.get(variable) == VariableState.BASIC;
  }

  /** The rows that bind settle the basic columns. */
  private boolean findValues(Budget budget) {
    Arrays.setAll(
        values,
        variable ->
            switch (states.get(variable)) {
              case AT_LOWER, FIXED -> exact(variables.lower(variable));
              case AT_UPPER -> exact(variables.upper(variable));
              case BASIC, FREE -> BigFraction.ZERO;
            });
    SparseMatrix matrix = problem.byRow();
    RationalSystem system = new RationalSystem();
    for (int row = 0; row < problem.rows(); row++) {
      if (!isBasic(variables.ofRow(row))) {
        system.add(
            unknowns(matrix, row, 0, true),
            values[variables.ofRow(row)].subtract(dot(matrix, row, values, 0)));
      }
    }
    Optional<Map<Integer, BigFraction>> solved = system.solve(budget);
    solved.ifPresent(found -> found.forEach((column, value) -> values[column] = value));
    for (int row = 0; row < problem.rows(); row++) {
      values[variables.ofRow(row)] = dot(matrix, row, values, 0);
    }
    return solved.isPresent();
  }

  /** The basic columns settle the duals of the rows that bind. */
  private boolean findPrices(Budget budget) {
    Arrays.fill(prices, BigFraction.ZERO);
    SparseMatrix matrix = problem.byColumn();
    int firstRow = variables.ofRow(0);
    RationalSystem system = new RationalSystem();
    for (int column = 0; column < problem.columns(); column++) {
      if (isBasic(column)) {
        system.add(unknowns(matrix, column, firstRow, false), exact(problem.cost(column)));
      }
    }
    Optional<Map<Integer, BigFraction>> solved = system.solve(budget);
    solved.ifPresent(found -> found.forEach((row, dual) -> prices[row] = dual));
    for (int column = 0; column < problem.columns(); column++) {
      prices[column] = exact(problem.cost(column)).subtract(dot(matrix, column, prices, firstRow));
    }
    return solved.isPresent();
  }

  private Map<Integer, BigFraction> unknowns(
      SparseMatrix matrix, int line, int offset, boolean basic) {
    Map<Integer, BigFraction> terms = new HashMap<>();
    for (int k = matrix.start(line); k < matrix.end(line); k++) {
      if (isBasic(offset + matrix.index(k)) == basic) {
        terms.put(offset + matrix.index(k), exact(matrix.value(k)));
      }
    }
    return terms;
  }

  private BigFraction dot(SparseMatrix matrix, int line, BigFraction[] vector, int offset) {
    BigFraction sum = BigFraction.ZERO;
    for (int k = matrix.start(line); k < matrix.end(line); k++) {
      sum = sum.add(exact(matrix.value(k)).multiply(vector[offset + matrix.index(k)]));
    }
    return sum;
  }

  private Result result() {
    double worst = 0;
    int culprit = -1;
    for (int variable = 0; variable < variables.count(); variable++) {
      double gain =
          -problem.sense().sign()
              * prices[variable].doubleValue()
              / (1 + Math.abs(variables.cost(variable)));
      double miss =
          switch (states.get(variable)) {
            case BASIC ->
                Math.max(
                    -excess(variable, variables.lower(variable)),
                    excess(variable, variables.upper(variable)));
            case AT_LOWER -> gain;
            case AT_UPPER -> -gain;
            case FREE -> Math.abs(gain);
            case FIXED -> 0;
          };
      if (miss > worst) {
        worst = miss;
        culprit = variable;
      }
    }
    return new Result(rounded(values), rounded(prices), worst, culprit);
  }

  private double excess(int variable, double bound) {
    return Double.isInfinite(bound)
        ? -bound
        : values[variable].subtract(exact(bound)).doubleValue() / (1 + Math.abs(bound));
  }

  private static double[] rounded(BigFraction[] numbers) {
    return Arrays.stream(numbers).mapToDouble(BigFraction::doubleValue).toArray();
  }

  private BigFraction exact(double number) {
    return known.computeIfAbsent(
        number,
        unused -> {
          BigDecimal decimal = new BigDecimal(Decimals.format(number));
          int scale = Math.max(decimal.scale(), 0);
          return BigFraction.of(decimal.setScale(scale).unscaledValue(), BigInteger.TEN.pow(scale));
        });
  }
}
