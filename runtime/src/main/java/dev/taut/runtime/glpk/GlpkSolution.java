package dev.taut.runtime.glpk;

import dev.taut.runtime.Internal;
import dev.taut.runtime.basis.Variables;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.simplex.VariableState;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A solution as glpsol holds it. Values, prices and states are by {@link Variables variable}.
 *
 * @param status the letters of GLPK's solution file: for a basis the primal and the dual one
 * @param states empty unless it is basic
 */
@Internal
public record GlpkSolution(
    Sort sort,
    String status,
    double objective,
    double[] values,
    double[] prices,
    List<VariableState> states) {

  /** Which of glpsol's solvers a solution is from. */
  public enum Sort {
    BASIC("bas", "basic"),
    INTERIOR("ipt", "interior-point"),
    INTEGER("mip", "MIP");

    final String tag;
    private final String label;

    Sort(String tag, String label) {
      this.tag = tag;
      this.label = label;
    }

    public String label() {
      return label;
    }
  }

  /** All zeros, and a basis of all rows. */
  public static GlpkSolution none(Problem problem, Sort sort, String status) {
    Variables variables = new Variables(problem);
    List<VariableState> states =
        IntStream.range(0, sort == Sort.BASIC ? variables.count() : 0)
            .mapToObj(k -> variables.isRow(k) ? VariableState.BASIC : resting(variables, k, false))
            .toList();
    return new GlpkSolution(
        sort, status, 0, new double[variables.count()], new double[variables.count()], states);
  }

  /** A point, with its prices if it has them. */
  public static GlpkSolution of(
      Problem problem, Sort sort, String status, Solution point, List<VariableState> states) {
    Variables variables = new Variables(problem);
    double[] values = Arrays.copyOf(point.values(), variables.count());
    double[] prices = new double[variables.count()];
    for (int variable = 0; variable < values.length; variable++) {
      int line = variables.line(variable);
      if (variables.isRow(variable)) {
        double activity = point.activity(problem.byRow(), line);
        double side =
            switch (states.isEmpty() ? VariableState.BASIC : states.get(variable)) {
              case AT_LOWER, FIXED -> problem.rowLower(line);
              case AT_UPPER -> problem.rowUpper(line);
              case BASIC, FREE -> activity;
            };
        values[variable] = isRounding(problem, line, point, activity - side) ? side : activity;
      }
      if (point.hasPrices()) {
        prices[variable] = variables.isRow(variable) ? point.dual(line) : point.reducedCost(line);
      }
    }
    return new GlpkSolution(sort, status, problem.objectiveValue(values), values, prices, states);
  }

  /** A nonbasic row is on its side, unless a piecewise term in it has been put right. */
  private static boolean isRounding(Problem problem, int row, Solution point, double miss) {
    SparseMatrix matrix = problem.byRow();
    double size = 1;
    for (int k = matrix.start(row); miss != 0 && k < matrix.end(row); k++) {
      size += Math.abs(matrix.value(k) * point.value(matrix.index(k)));
    }
    return Math.abs(miss) <= Tolerances.FEASIBILITY * size;
  }

  /** The nonbasic state that a variable's bounds allow. */
  static VariableState resting(Variables variables, int variable, boolean prefersUpper) {
    return switch (BoundKind.of(variables, variable)) {
      case FREE -> VariableState.FREE;
      case LOWER -> VariableState.AT_LOWER;
      case UPPER -> VariableState.AT_UPPER;
      case DOUBLE -> prefersUpper ? VariableState.AT_UPPER : VariableState.AT_LOWER;
      case FIXED -> VariableState.FIXED;
    };
  }

  /** Whether it claims values that fit. Only then do a model's last statements run. */
  public boolean isFeasible() {
    return status.equals("o") || (status.startsWith("f") && !status.equals("fn"));
  }

  String statusInWords() {
    if (sort == Sort.INTEGER) {
      return switch (status) {
        case "o" -> "INTEGER OPTIMAL";
        case "f" -> "INTEGER NON-OPTIMAL";
        case "n" -> "INTEGER EMPTY";
        default -> "INTEGER UNDEFINED";
      };
    }
    return switch (status.charAt(0)) {
      case 'o' -> "OPTIMAL";
      case 'f' -> status.equals("ff") ? "OPTIMAL" : status.equals("fn") ? "UNBOUNDED" : "FEASIBLE";
      case 'i' -> "INFEASIBLE (INTERMEDIATE)";
      case 'n' -> "INFEASIBLE (FINAL)";
      default -> "UNDEFINED";
    };
  }
}
