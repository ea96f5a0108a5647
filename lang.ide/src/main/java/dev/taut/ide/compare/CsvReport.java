package dev.taut.ide.compare;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.taut.lang.table.SolutionCsv;
import java.io.IOException;
import java.io.StringWriter;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The comparison as one record for each run. The means are left to whoever reads it. */
final class CsvReport {
  private static final Set<Measure> FIELDS =
      EnumSet.complementOf(
          EnumSet.of(
              Measure.PROBLEMS, Measure.FINISHED, Measure.ITERATION_RATIO, Measure.NODE_RATIO));

  private CsvReport() {}

  static String whole(List<Outcome> outcomes) throws IOException {
    StringWriter text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      csv.writeRecord(
          cells(List.of("problem", "rows", "columns", "nonzeros", "table"), field -> field.key));
      for (Outcome outcome : outcomes) {
        for (Table table : outcome.tables) {
          List<String> start =
              List.of(
                  SolutionCsv.asText(outcome.name),
                  Integer.toString(outcome.size.rows()),
                  Integer.toString(outcome.size.columns()),
                  Integer.toString(outcome.size.nonzeros()),
                  table.kind().key);
          table.lines().forEach(line -> csv.writeRecord(cells(start, line::exact)));
        }
      }
    }
    return text.toString();
  }

  private static List<String> cells(List<String> start, Function<Measure, String> cell) {
    return Stream.concat(start.stream(), FIELDS.stream().map(cell)).toList();
  }
}
