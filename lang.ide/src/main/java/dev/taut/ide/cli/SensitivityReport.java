package dev.taut.ide.cli;

import dev.taut.lang.compile.ModelRun;
import dev.taut.lang.diagnostic.DataValue;
import dev.taut.lang.trace.Sensitivity;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Shows the data values that move the optimum most. */
final class SensitivityReport {
  private static final int MOST_SHOWN = 10;
  private static final int LONGEST_BAR = 20;
  private static final MathContext SHOWN = new MathContext(5);

  private SensitivityReport() {}

  static void add(ModelRun run, Report report) {
    long start = System.nanoTime();
    Sensitivity found = run.sensitivity().orElse(null);
    report.putSeconds("sensitivity", (System.nanoTime() - start) / 1e9);
    if (found == null) {
      report
          .terminal()
          .error()
          .println("There are no slopes without a proved optimum and its duals.");
      return;
    }
    report.put("sensitivity", json -> Report.writeData(json, found.values()));
    report.put("sensitivityNotes", json -> Report.writeNames(json, found.caveats()));
    if (found.values().isEmpty()) {
      report.say("No data value has a slope.");
    } else {
      table(found.values(), run.model().problem().objectiveName()).forEach(report::say);
    }
    found.caveats().forEach(report::say);
  }

  private static List<String> table(List<DataValue> all, String objective) {
    List<DataValue> shown = all.subList(0, Math.min(MOST_SHOWN, all.size()));
    double largest = Math.abs(effect(shown.get(0)));
    List<String[]> rows = new ArrayList<>();
    rows.add(new String[] {"data", "value", "slope", "1% more", "", ""});
    for (DataValue value : shown) {
      double effect = effect(value);
      int length =
          largest == 0 ? 0 : (int) Math.ceil(LONGEST_BAR * (Math.abs(effect) / largest) - 0.01);
      rows.add(
          new String[] {
            value.name() + (value.isDefault() ? " (default)" : ""),
            ModelRun.rounded(value.value()),
            brief(value.slope().orElseThrow()),
            (effect > 0 ? "+" : "") + brief(effect),
            (effect > 0 ? "+" : "-").repeat(length),
            value.place().toString()
          });
    }
    int[] widths = {1, 1, 1, 1, 1};
    rows.forEach(row -> Arrays.setAll(widths, k -> Math.max(widths[k], row[k].length())));
    String format =
        "  %-" + widths[0] + "s  %" + widths[1] + "s  %" + widths[2] + "s  %" + widths[3] + "s  %-"
            + widths[4] + "s  %s";
    List<String> lines = new ArrayList<>();
    lines.add(
        "What moves "
            + objective
            + " most"
            + (all.size() > shown.size()
                ? ", of " + all.size() + " values (--json has all):"
                : ":"));
    rows.forEach(
        row ->
            lines.add(
                FindingPrinter.printable(
                    String.format(Locale.ROOT, format, (Object[]) row).stripTrailing())));
    return lines;
  }

  /** What the optimum gains if the value grows by a hundredth of itself. */
  private static double effect(DataValue value) {
    return value.value() * value.slope().orElseThrow() / 100;
  }

  private static String brief(double number) {
    return ModelRun.rounded(new BigDecimal(number).round(SHOWN).doubleValue());
  }
}
