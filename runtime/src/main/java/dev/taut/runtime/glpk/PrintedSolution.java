package dev.taut.runtime.glpk;

import static dev.taut.runtime.glpk.GlpkText.flushRight;

import dev.taut.runtime.Internal;
import dev.taut.runtime.basis.Variables;
import dev.taut.runtime.format.ByteSink;
import dev.taut.runtime.glpk.GlpkSolution.Sort;
import dev.taut.runtime.io.PrintedNumbers;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.simplex.VariableState;
import java.io.IOException;
import java.nio.file.Path;

/** The printable report of {@code -o}. */
@Internal
public final class PrintedSolution {
  private static final int WIDTH = 13;
  private static final String BLANK = " ".repeat(WIDTH + 1);

  private final Variables variables;
  private final GlpkSolution solution;
  private final ByteSink out;

  private PrintedSolution(Problem problem, GlpkSolution solution, ByteSink out) {
    this.variables = new Variables(problem);
    this.solution = solution;
    this.out = out;
  }

  public static void write(Problem problem, GlpkSolution solution, Path file) {
    GlpkText.write(
        file,
        out -> {
          String columns =
              solution.sort() == Sort.INTEGER
                  ? GlpkText.columnsByKind(problem)
                  : Integer.toString(problem.columns());
          out.text(GlpkText.summary("", problem, columns, solution));
          PrintedSolution report = new PrintedSolution(problem, solution, out);
          report.writeTable("  Row name  ", problem.columns(), problem.rows());
          report.writeTable("Column name ", 0, problem.columns());
          out.put('\n').put(new Residuals(problem, solution).report()).put("End of output\n");
        });
  }

  private void writeTable(String heading, int first, int count) throws IOException {
    boolean isBasic = solution.sort() == Sort.BASIC;
    boolean hasPrices = solution.sort() != Sort.INTEGER;
    out.put(
        "\n   No. "
            + heading
            + (isBasic ? " St" : "   ")
            + "   Activity     Lower bound   Upper bound");
    out.put(hasPrices ? "    Marginal\n" : "\n");
    out.put(
        "------ ------------ "
            + (isBasic ? "--" : "  ")
            + " -------------".repeat(hasPrices ? 4 : 3));
    out.put('\n');
    for (int variable = first; variable < first + count; variable++) {
      writeLine(variable);
    }
  }

  private void writeLine(int variable) throws IOException {
    out.text(GlpkText.label(variables.line(variable), variables.name(variable)));
    out.put(
        switch (solution.sort()) {
          case BASIC -> stateWord(solution.states().get(variable), "B ");
          case INTERIOR -> "  ";
          case INTEGER ->
              !variables.isRow(variable) && variables.problem().isInteger(variable) ? "* " : "  ";
        });
    double value = solution.values()[variable];
    BoundKind kind = BoundKind.of(variables, variable);
    out.put(' ').put(cell(Math.abs(value) <= Tolerances.REPORTED_ZERO ? 0 : value));
    out.put(kind.hasLower() ? cell(variables.lower(variable)) : BLANK);
    out.put(
        kind == BoundKind.FIXED
            ? flushRight("=", WIDTH) + " "
            : kind.hasUpper() ? cell(variables.upper(variable)) : BLANK);
    if (solution.sort() == Sort.INTERIOR
        || (solution.sort() == Sort.BASIC
            && solution.states().get(variable) != VariableState.BASIC)) {
      double price = solution.prices()[variable];
      out.put(
          Math.abs(price) <= Tolerances.REPORTED_ZERO ? flushRight("< eps", WIDTH) : cell(price));
    }
    out.put('\n');
  }

  static String stateWord(VariableState state, String basic) {
    return switch (state) {
      case BASIC -> basic;
      case AT_LOWER -> "NL";
      case AT_UPPER -> "NU";
      case FREE -> "NF";
      case FIXED -> "NS";
    };
  }

  private static String cell(double number) {
    return flushRight(PrintedNumbers.general(number, 6), WIDTH) + " ";
  }
}
