package dev.taut.lang.table;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.io.Decimals;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Writes a solution as CSV: the objective, then each declared column and row. */
public final class SolutionCsv {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private SolutionCsv() {}

  public static void write(Formulation formulation, Solution solution, OutputStream stream)
      throws IOException {
    Problem problem = formulation.problem();
    double[] values = solution.values();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(stream)) {
      csv.writeRecord("kind", "name", "value", "dual");
      csv.writeRecord(
          "objective",
          asText(problem.objectiveName()),
          Decimals.format(problem.objectiveValue(values)),
          "");
      for (int column = 0; column < formulation.declaredColumns(); column++) {
        csv.writeRecord(
            "variable",
            asText(problem.columnName(column)),
            Decimals.format(values[column]),
            price(solution.reducedCosts(), column));
      }
      for (int row = 0; row < formulation.declaredRows(); row++) {
        csv.writeRecord(
            "constraint",
            asText(problem.rowName(row)),
            Decimals.format(problem.byRow().dot(row, values)),
            price(solution.duals(), row));
      }
    }
  }

  /** A spreadsheet takes a cell that starts with an apostrophe as text, never as a formula. */
  public static String asText(String name) {
    return !name.isEmpty() && FORMULA_STARTS.indexOf(name.charAt(0)) >= 0 ? "'" + name : name;
  }

  private static String price(double @Nullable [] prices, int index) {
    return prices == null ? "" : Decimals.format(prices[index]);
  }
}
