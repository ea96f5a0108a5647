package dev.taut.ide.cli;

import com.google.common.base.Strings;
import com.google.gson.stream.JsonWriter;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.taut.lang.compile.ModelRun;
import dev.taut.lang.compile.ScenarioResult;
import dev.taut.lang.data.Change;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.table.SolutionCsv;
import dev.taut.runtime.io.Decimals;
import dev.taut.runtime.problem.Status;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The results of a sweep as a table, as JSON and as CSV. */
final class SweepReport {
  /** A wider table is no use on a terminal. */
  private static final int MOST_COLUMNS = 12;

  private final List<ScenarioResult> results;
  private final List<String> shown;

  SweepReport(List<ScenarioResult> results) {
    this.results = results;
    shown =
        results.stream().flatMap(result -> result.shown().keySet().stream()).distinct().toList();
  }

  void addTo(Report report) {
    report.put("scenarios", this::writeJson);
    if (results.stream().allMatch(result -> result.status() == null)) {
      return;
    }
    List<String> columns = shown.stream().limit(MOST_COLUMNS).toList();
    List<ScenarioResult> listed =
        results.stream().filter(result -> result.status() != Status.LIMIT).toList();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(Stream.of("scenario", "status", "objective"), columns.stream()).toList());
    for (ScenarioResult result : listed) {
      rows.add(
          Stream.concat(
                  Stream.of(result.scenario().name(), result.label()),
                  values(result, columns)
                      .map(
                          value ->
                              value instanceof Double number
                                  ? ModelRun.rounded(number)
                                  : value.toString()))
              .toList());
    }
    int[] widths = new int[rows.get(0).size()];
    Arrays.setAll(
        widths, k -> rows.stream().mapToInt(row -> row.get(k).length()).max().orElseThrow());
    for (int row = 0; row < rows.size(); row++) {
      StringBuilder line = new StringBuilder();
      for (int k = 0; k < widths.length; k++) {
        String cell = rows.get(row).get(k);
        line.append(
                k < 2
                    ? Strings.padEnd(cell, widths[k], ' ')
                    : Strings.padStart(cell, widths[k], ' '))
            .append("  ");
      }
      String remark = row == 0 ? "" : listed.get(row - 1).remark();
      String start = remark.isEmpty() ? line.toString() : line.toString().stripTrailing() + "  ";
      report.say(FindingPrinter.printable(start + remark).stripTrailing());
    }
    if (shown.size() > columns.size()) {
      report.say(
          "-o and --json have "
              + Spelling.count(shown.size() - columns.size(), "more column")
              + ".");
    }
    if (listed.size() < results.size()) {
      report.say(
          "Stopped before "
              + (results.size() - listed.size())
              + " of "
              + Spelling.count(results.size(), "scenario")
              + " had a result.");
    }
  }

  /** A column for each axis, so that a spreadsheet can pivot on it. */
  void writeCsv(OutputStream stream) throws IOException {
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(stream)) {
      Stream<String> axes =
          results.get(0).scenario().layers().stream()
              .map(layer -> layer instanceof Change change ? change.target() : "data");
      csv.writeRecord(
          Stream.of(axes, Stream.of("status", "objective"), shown.stream(), Stream.of("remark"))
              .flatMap(part -> part)
              .map(SolutionCsv::asText)
              .toList());
      for (ScenarioResult result : results) {
        Stream<Object> settings =
            result.scenario().layers().stream()
                .map(layer -> layer instanceof Change change ? change.value() : layer.toString());
        csv.writeRecord(
            Stream.of(
                    settings,
                    Stream.of(result.label()),
                    values(result, shown),
                    Stream.of(result.remark()))
                .flatMap(part -> part)
                .map(
                    value ->
                        value instanceof Double number
                            ? Decimals.format(number)
                            : SolutionCsv.asText(value.toString()))
                .toList());
      }
    }
  }

  /** The objective, and then the columns. What is missing is an empty string. */
  private static Stream<Object> values(ScenarioResult result, List<String> columns) {
    Object objective =
        result.objective().isPresent() ? (Object) result.objective().getAsDouble() : "";
    return Stream.concat(
        Stream.of(objective), columns.stream().map(name -> result.shown().getOrDefault(name, "")));
  }

  private void writeJson(JsonWriter json) throws IOException {
    json.beginArray();
    for (ScenarioResult result : results) {
      json.beginObject()
          .name("name")
          .value(result.scenario().name())
          .name("status")
          .value(result.label());
      if (result.objective().isPresent()) {
        Report.number(json.name("objective"), result.objective().getAsDouble());
      }
      json.name("shown").beginObject();
      for (Map.Entry<String, Object> entry : result.shown().entrySet()) {
        json.name(entry.getKey());
        if (entry.getValue() instanceof Double number) {
          Report.number(json, number);
        } else if (entry.getValue() instanceof Boolean truth) {
          json.value(truth);
        } else {
          json.value(entry.getValue().toString());
        }
      }
      json.endObject();
      if (!result.findings().isEmpty()) {
        json.name("findings").beginArray();
        for (Finding finding : result.findings()) {
          Report.writeFinding(json, finding);
        }
        json.endArray();
      }
      json.endObject();
    }
    json.endArray();
  }
}
