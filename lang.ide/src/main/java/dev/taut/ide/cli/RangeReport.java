package dev.taut.ide.cli;

import com.google.gson.stream.JsonWriter;
import dev.taut.lang.compile.ModelRun;
import dev.taut.runtime.basis.Ranging;
import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Tolerances;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Shows the ranges of {@code solve --ranges}: all as JSON, and to a person those that matter. */
final class RangeReport {
  private static final int MOST_LISTED = 20;

  private final Formulation declared;
  private final Problem problem;
  private final Solution solution;
  private final Ranging ranging;

  RangeReport(Formulation declared, Solution solution, Ranging ranging) {
    this.declared = declared;
    this.problem = declared.problem();
    this.solution = solution;
    this.ranging = ranging;
  }

  void addTo(Report report) {
    report.put(
        "ranges",
        json -> {
          write(
              json.beginObject().name("costs"),
              declared.declaredColumns(),
              problem::columnName,
              ranging::cost);
          write(json.name("sides"), declared.declaredRows(), problem::rowName, ranging::side);
          json.endObject();
        });
    list(
        report,
        "The solution stays optimal while one cost stays in its range:",
        IntStream.range(0, declared.declaredColumns()).filter(column -> problem.cost(column) != 0),
        column -> problem.cost(column) * solution.value(column),
        column ->
            List.of(
                problem.columnName(column),
                "cost " + ModelRun.rounded(problem.cost(column)),
                ModelRun.inWords(ranging.cost(column))));
    list(
        report,
        "The duals hold while the side of one binding row stays in its range:",
        IntStream.range(0, declared.declaredRows())
            .filter(row -> Math.abs(solution.dual(row)) >= Tolerances.REPORTED_ZERO),
        row -> solution.dual(row) * side(row),
        row ->
            List.of(
                problem.rowName(row),
                "dual " + ModelRun.rounded(solution.dual(row)),
                "side " + ModelRun.rounded(side(row)),
                ModelRun.inWords(ranging.side(row))));
  }

  private double side(int row) {
    return problem.sense().sign() * solution.dual(row) > 0
        ? problem.rowLower(row)
        : problem.rowUpper(row);
  }

  /** Of many, it lists those with the largest share of the objective. */
  private static void list(
      Report report,
      String heading,
      IntStream lines,
      IntToDoubleFunction share,
      IntFunction<List<String>> cells) {
    List<Integer> all = new ArrayList<>(lines.boxed().toList());
    all.sort(
        (one, other) ->
            Double.compare(
                Math.abs(share.applyAsDouble(other)), Math.abs(share.applyAsDouble(one))));
    List<List<String>> table = all.stream().limit(MOST_LISTED).sorted().map(cells::apply).toList();
    if (!table.isEmpty()) {
      report.say(heading);
    }
    for (List<String> row : table) {
      StringBuilder line = new StringBuilder();
      for (int k = 0; k < row.size(); k++) {
        int column = k;
        int width = table.stream().mapToInt(other -> other.get(column).length()).max().orElse(0);
        line.append("  ").append(row.get(k)).append(" ".repeat(width - row.get(k).length()));
      }
      report.say(line.toString().stripTrailing());
    }
    if (all.size() > table.size()) {
      report.say(
          "  and " + (all.size() - table.size()) + " more that weigh less; --json gives all");
    }
  }

  private static void write(
      JsonWriter json, int count, IntFunction<String> names, IntFunction<Ranging.Interval> ranges)
      throws IOException {
    json.beginObject();
    for (int k = 0; k < count; k++) {
      Ranging.Interval range = ranges.apply(k);
      Report.number(json.name(names.apply(k)).beginArray(), range.from());
      Report.number(json, range.to());
      json.endArray();
    }
    json.endObject();
  }
}
