package dev.taut.runtime.glpk;

import dev.taut.runtime.basis.Variables;
import dev.taut.runtime.glpk.GlpkSolution.Sort;
import dev.taut.runtime.io.PrintedNumbers;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;

/**
 * The errors of a solution in the optimality conditions, as the printable report ends with them.
 */
final class Residuals {
  private final Problem problem;
  private final Variables variables;
  private final GlpkSolution solution;

  Residuals(Problem problem, GlpkSolution solution) {
    this.problem = problem;
    this.variables = new Variables(problem);
    this.solution = solution;
  }

  String report() {
    if (solution.sort() == Sort.INTEGER) {
      return "Integer feasibility conditions:\n\n"
          + rows().text("PE", "row", "SOLUTION IS WRONG")
          + bounds().text("PB", "row", "SOLUTION IS INFEASIBLE");
    }
    return "Karush-Kuhn-Tucker optimality conditions:\n\n"
        + rows().text("PE", "row", "PRIMAL SOLUTION IS WRONG")
        + bounds().text("PB", "row", "PRIMAL SOLUTION IS INFEASIBLE")
        + columns().text("DE", "column", "DUAL SOLUTION IS WRONG")
        + signs().text("DB", "row", "DUAL SOLUTION IS INFEASIBLE");
  }

  private Worst rows() {
    Worst worst = new Worst();
    for (int row = 0; row < problem.rows(); row++) {
      int variable = variables.ofRow(row);
      worst.seeSum(
          variable, problem.byRow(), row, solution.values(), 0, solution.values()[variable]);
    }
    return worst;
  }

  private Worst columns() {
    Worst worst = new Worst();
    double[] prices = solution.prices();
    for (int column = 0; column < problem.columns(); column++) {
      double total = problem.cost(column) - prices[column];
      worst.seeSum(column, problem.byColumn(), column, prices, variables.ofRow(0), total);
    }
    return worst;
  }

  private Worst bounds() {
    Worst worst = new Worst();
    for (int variable = 0; variable < variables.count(); variable++) {
      double value = solution.values()[variable];
      worst.see(variable, variables.lower(variable) - value, Math.abs(variables.lower(variable)));
      worst.see(variable, value - variables.upper(variable), Math.abs(variables.upper(variable)));
    }
    return worst;
  }

  /** Without a basis, a price is wrong only where the bound that it presses on is missing. */
  private Worst signs() {
    Worst worst = new Worst();
    for (int variable = 0; variable < variables.count(); variable++) {
      double price = problem.sense().sign() * solution.prices()[variable];
      BoundKind held = BoundKind.of(variables, variable);
      if (solution.sort() == Sort.BASIC) {
        held =
            switch (solution.states().get(variable)) {
              case AT_LOWER -> BoundKind.LOWER;
              case AT_UPPER -> BoundKind.UPPER;
              case FIXED -> BoundKind.FIXED;
              case BASIC, FREE -> BoundKind.FREE;
            };
      }
      worst.see(variable, (price > 0 ? held.hasLower() : held.hasUpper()) ? 0 : Math.abs(price), 0);
    }
    return worst;
  }

  /** The largest absolute and relative error of one condition. */
  private final class Worst {
    private double absolute;
    private double relative;
    private int absoluteAt = -1;
    private int relativeAt = -1;

    void seeSum(
        int variable, SparseMatrix matrix, int line, double[] factors, int offset, double total) {
      double sum = 0;
      double size = Math.abs(total);
      for (int k = matrix.start(line); k < matrix.end(line); k++) {
        double term = matrix.value(k) * factors[offset + matrix.index(k)];
        sum += term;
        size += Math.abs(term);
      }
      see(variable, Math.abs(sum - total), size);
    }

    void see(int variable, double error, double size) {
      if (error > absolute) {
        absolute = error;
        absoluteAt = variable;
      }
      if (error / (1 + size) > relative) {
        relative = error / (1 + size);
        relativeAt = variable;
      }
    }

    String text(String condition, String kind, String failure) {
      String quality =
          relative <= 1e-9
              ? "High quality"
              : relative <= 1e-6 ? "Medium quality" : relative <= 1e-3 ? "Low quality" : failure;
      return ("KKT." + condition + ": max.abs.err = " + located(absolute, absoluteAt, kind))
          + ("\n        max.rel.err = " + located(relative, relativeAt, kind))
          + ("\n        " + quality + "\n\n");
    }

    private String located(double error, int variable, String kind) {
      return PrintedNumbers.scientific(error, 2)
          + " on "
          + (variable < 0 ? kind : variables.isRow(variable) ? "row" : "column")
          + " "
          + (variables.line(variable) + 1);
    }
  }
}
