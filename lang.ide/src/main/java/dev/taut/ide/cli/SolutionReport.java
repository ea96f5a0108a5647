package dev.taut.ide.cli;

import dev.taut.lang.compile.ModelRun;
import dev.taut.lang.table.SolutionCsv;
import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.io.OutputFile;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Tolerances;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shows a solution of the original problem: to a person, as JSON, and as CSV. */
final class SolutionReport {
  private static final int MOST_LISTED = 40;

  private final Formulation formulation;
  private final Problem problem;
  private final Solution solution;

  SolutionReport(Formulation formulation, Solution solution) {
    this.formulation = formulation;
    this.problem = formulation.problem();
    this.solution = solution;
  }

  void addTo(Report report) {
    report.put("objective", json -> Report.number(json, problem.objectiveValue(solution.values())));
    put(report, "values", formulation.declaredColumns(), problem::columnName, solution.values());
    put(report, "duals", formulation.declaredRows(), problem::rowName, solution.duals());
    put(
        report,
        "reducedCosts",
        formulation.declaredColumns(),
        problem::columnName,
        solution.reducedCosts());
  }

  void listValues(Report report) {
    double[] values = solution.values();
    int[] nonzero =
        IntStream.range(0, formulation.declaredColumns())
            .filter(column -> Math.abs(values[column]) >= Tolerances.REPORTED_ZERO)
            .toArray();
    List<String> names =
        Arrays.stream(nonzero)
            .limit(MOST_LISTED)
            .mapToObj(problem::columnName)
            .map(FindingPrinter::printable)
            .toList();
    int width = names.stream().mapToInt(String::length).max().orElse(0);
    for (int k = 0; k < names.size(); k++) {
      report.say(
          "  "
              + names.get(k)
              + " ".repeat(width - names.get(k).length() + 2)
              + ModelRun.rounded(values[nonzero[k]]));
    }
    if (nonzero.length > names.size()) {
      report.say(
          "  and "
              + (nonzero.length - names.size())
              + " more that are not zero; -o FILE.csv writes all");
    }
  }

  void writeCsv(Path file) {
    OutputFile.write(file, stream -> SolutionCsv.write(formulation, solution, stream));
  }

  private static void put(
      Report report,
      String key,
      int count,
      IntFunction<String> names,
      double @Nullable [] numbers) {
    if (numbers != null) {
      report.put(
          key,
          json -> {
            json.beginObject();
            for (int k = 0; k < count; k++) {
              Report.number(json.name(names.apply(k)), numbers[k]);
            }
            json.endObject();
          });
    }
  }
}
