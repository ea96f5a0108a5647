package dev.taut.runtime.glpk;

import static dev.taut.runtime.glpk.GlpkText.flushRight;

import dev.taut.runtime.Internal;
import dev.taut.runtime.basis.BreakPoints;
import dev.taut.runtime.basis.BreakPoints.Break;
import dev.taut.runtime.basis.BreakPoints.Span;
import dev.taut.runtime.basis.OptimalBasis;
import dev.taut.runtime.basis.Variables;
import dev.taut.runtime.format.ByteSink;
import dev.taut.runtime.io.PrintedNumbers;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.simplex.VariableState;
import java.io.IOException;
import java.nio.file.Path;

/** The sensitivity report of {@code --ranges}: two lines for each row and column, down and up. */
@Internal
public final class PrintedRanges {
  private static final int WIDTH = 13;
  private static final int PER_PAGE = 10;
  private static final double LARGEST_FIXED = 999_999.99998;
  private static final String HEADING =
      """
         No. %-12s St      Activity %13s   Lower bound       Activity      Obj coef  Obj value at Limiting
                                                Marginal   Upper bound          range         range   break point variable
      ------ ------------ -- ------------- ------------- -------------  ------------- ------------- ------------- ------------
      """;

  private final OptimalBasis basis;
  private final BreakPoints breaks;
  private final Variables variables;
  private final double objective;
  private final ByteSink out;
  private int pages;

  private PrintedRanges(OptimalBasis basis, ByteSink out) {
    this.basis = basis;
    this.breaks = new BreakPoints(basis);
    this.variables = new Variables(basis.problem());
    this.objective = basis.problem().objectiveValue(basis.solution().values());
    this.out = out;
  }

  public static void write(OptimalBasis basis, Path file) {
    Problem problem = basis.problem();
    GlpkText.write(
        file,
        out -> {
          PrintedRanges report = new PrintedRanges(basis, out);
          report.writePages(
              HEADING.formatted("Row name", "Slack"), problem.columns(), problem.rows());
          report.writePages(HEADING.formatted("Column name", "Obj coef"), 0, problem.columns());
          out.put("End of report\n");
        });
  }

  private void writePages(String heading, int first, int count) throws IOException {
    Problem problem = variables.problem();
    for (int line = 0; line < count; line++) {
      if (line % PER_PAGE == 0) {
        out.put(GlpkText.flushLeft("GLPK 5.0  - SENSITIVITY ANALYSIS REPORT", 112));
        out.put("Page" + flushRight(Integer.toString(++pages), 4) + "\n\n");
        out.text("Problem:    " + problem.name() + "\n");
        out.text("Objective:  " + GlpkText.objective(problem, objective) + "\n\n").put(heading);
      }
      writeVariable(first + line);
    }
  }

  private void writeVariable(int variable) throws IOException {
    VariableState state = basis.states().get(variable);
    double value = basis.value(variable);
    double lower = variables.lower(variable);
    double upper = variables.upper(variable);
    double slack = (Double.isFinite(upper) ? upper : Double.isFinite(lower) ? lower : 0) - value;
    Span costs = breaks.ofCost(variable);
    Span limits = state == VariableState.BASIC ? costs : breaks.ofValue(variable);
    out.text(GlpkText.label(variables.line(variable), variables.name(variable)));
    out.put(PrintedSolution.stateWord(state, "BS")).put(cell(value));
    out.put(cell(variables.isRow(variable) ? slack : variables.cost(variable))).put(cell(lower));
    writeEnd(variable, limits.down(), costs.down());
    out.put(" ".repeat(36)).put(cell(basis.price(variable))).put(cell(upper));
    writeEnd(variable, limits.up(), costs.up());
    out.put('\n');
  }

  /** For a basic variable its cost moves, and for a nonbasic one its bound. */
  private void writeEnd(int variable, Break limit, Break cost) throws IOException {
    boolean isBasic = basis.states().get(variable) == VariableState.BASIC;
    double value = basis.value(variable);
    double slope = isBasic ? value : basis.price(variable);
    double move = limit.at() - (isBasic ? variables.cost(variable) : value);
    boolean isFlat = Double.isInfinite(move) && Math.abs(slope) < Tolerances.REPORTED_ZERO;
    out.put(' ').put(cell(isBasic ? breaks.valueBeyond(variable, limit) : limit.at()));
    out.put(cell(cost.at())).put(cell(isFlat ? objective : objective + slope * move));
    String limiting = limit.limiting() < 0 ? "" : variables.name(limit.limiting());
    out.text(limiting.isEmpty() ? "" : " " + limiting).put('\n');
  }

  /** Five decimals, and no zero before the point. */
  private static String cell(double number) {
    String text;
    if (Double.isInfinite(number)) {
      text = number > 0 ? "+Inf" : "-Inf";
    } else if (Math.abs(number) > LARGEST_FIXED) {
      text = PrintedNumbers.general(number, 6);
    } else {
      String digits = PrintedNumbers.fixed(Math.abs(number), 5);
      text =
          digits.equals("0.00000")
              ? ".     "
              : (number < 0 ? "-" : "") + digits.substring(digits.startsWith("0") ? 1 : 0);
    }
    return " " + flushRight(text, WIDTH);
  }
}
