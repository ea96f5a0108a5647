package dev.taut.ide.compare;

import java.util.ArrayList;
import java.util.List;

/** The comparison as aligned text. */
public final class TextReport {
  static final String LEGEND =
      "The size cut is the share of rows times columns removed, and the nz cut that of nonzeros."
          + " Times are processor time.";

  private TextReport() {}

  /** The tables of one problem, ending with an empty line. */
  public static List<String> of(Outcome outcome) {
    List<String> text = new ArrayList<>(List.of(outcome.name + ": " + outcome.size.describe(), ""));
    outcome.tables.forEach(table -> add(table, text));
    if (text.addAll(outcome.notes)) {
      text.add("");
    }
    return text;
  }

  /** What follows the last problem. */
  public static List<String> ending(List<Outcome> outcomes) {
    List<String> text = new ArrayList<>();
    List<Table> means = Means.of(outcomes);
    if (!means.isEmpty()) {
      text.addAll(List.of("Means of " + outcomes.size() + " problems", ""));
      means.forEach(table -> add(table, text));
    }
    text.add(LEGEND);
    return text;
  }

  static String whole(List<Outcome> outcomes) {
    List<String> text = new ArrayList<>();
    outcomes.forEach(outcome -> text.addAll(of(outcome)));
    text.addAll(ending(outcomes));
    return String.join("\n", text) + "\n";
  }

  private static void add(Table table, List<String> text) {
    List<StringBuilder> rows = new ArrayList<>();
    for (Measure field : table.fields()) {
      List<String> cells = new ArrayList<>(List.of(field.heading));
      table.lines().forEach(line -> cells.add(line.show(field)));
      int width = cells.stream().mapToInt(String::length).max().orElseThrow();
      for (int row = 0; row < cells.size(); row++) {
        if (row == rows.size()) {
          rows.add(new StringBuilder());
        }
        String cell = cells.get(row);
        String padding = " ".repeat(width - cell.length());
        rows.get(row)
            .append("  ")
            .append(field.style == Measure.Style.TEXT ? cell + padding : padding + cell);
      }
    }
    text.add(table.kind().title);
    rows.forEach(row -> text.add(row.toString().stripTrailing()));
    text.add("");
  }
}
