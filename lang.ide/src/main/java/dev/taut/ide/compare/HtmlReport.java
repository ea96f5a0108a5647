package dev.taut.ide.compare;

import com.google.common.html.HtmlEscapers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** The comparison as one page, which has no script and loads nothing. */
final class HtmlReport {
  /** With more problems than this, each starts folded. */
  private static final int MOST_UNFOLDED = 3;

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>Taut: reductions compared</title>
      """;

  private final StringBuilder page = new StringBuilder(HEAD);

  private HtmlReport() {}

  static String whole(List<Outcome> outcomes) throws IOException {
    HtmlReport report = new HtmlReport();
    try (InputStream style =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream("page.css"))) {
      report.add("<style>\n", new String(style.readAllBytes(), StandardCharsets.UTF_8), "</style>");
    }
    report.add("<h1>Reductions compared</h1>\n<p>", TextReport.LEGEND, "</p>");
    List<Table> means = Means.of(outcomes);
    if (!means.isEmpty()) {
      report.open("Means", outcomes.size() + " problems", true);
      report.add(
          "<p>Shares are arithmetic means. Ratios are geometric means, over the problems on which",
          " both runs finished.</p>");
      means.forEach(report::addTable);
      report.add("</details>");
    }
    outcomes.forEach(outcome -> report.addProblem(outcome, outcomes.size() <= MOST_UNFOLDED));
    return report.page + "</html>\n";
  }

  private void addProblem(Outcome outcome, boolean isUnfolded) {
    open(outcome.name, outcome.size.describe(), isUnfolded || !outcome.faults.isEmpty());
    outcome.faults.forEach(fault -> add("<p class='wrong'>", escaped(fault), "</p>"));
    outcome.notes.forEach(note -> add("<p>", escaped(note), "</p>"));
    if (!outcome.pictures.isEmpty() && outcome.size.nonzeros() > 0) {
      add(
          "<h3>What each method removes</h3>\n<p>Nonzeros that are <span class='kept'>■</span> kept,",
          " <span class='removed'>■</span> removed with their row or column, or",
          " <span class='mixed'>■</span> some of each.</p>\n<div class='figures'>");
      outcome.pictures.forEach((method, sparsity) -> add(Figures.picture(method, sparsity)));
      add("</div>");
    }
    outcome.tables.forEach(this::addTable);
    add("</details>");
  }

  private void open(String title, String remark, boolean isUnfolded) {
    add(isUnfolded ? "<details open>" : "<details>");
    add("<summary><h2>", escaped(title), "</h2> ", remark, "</summary>");
  }

  private void addTable(Table table) {
    List<Measure> fields = table.fields();
    add("<h3>", table.kind().title, "</h3>\n<div class='figures'>");
    add(Figures.chart(table, Measure.SIZE_REMOVED, "Rows × columns removed"));
    add(Figures.chart(table, Measure.DECIDED, "Rows decided"));
    add(Figures.chart(table, Measure.TIME_RATIO, "Total time, logarithmic: left is faster"));
    add("</div>\n<div class='scroll'><table>\n<tr>");
    fields.forEach(field -> addCell("th", field, field.heading));
    for (Line line : table.lines()) {
      add("</tr>\n", line.disagrees() ? "<tr class='wrong'>" : "<tr>");
      fields.forEach(field -> addCell("td", field, line.show(field)));
    }
    add("</tr>\n</table></div>");
  }

  private void addCell(String tag, Measure field, String text) {
    page.append('<').append(tag).append(field.style == Measure.Style.TEXT ? " class='text'>" : ">");
    page.append(escaped(text)).append("</").append(tag).append('>');
  }

  private void add(String... parts) {
    page.append(String.join("", parts)).append('\n');
  }

  private static String escaped(String text) {
    return HtmlEscapers.htmlEscaper().escape(text);
  }
}
