package dev.taut.runtime.presolve;

import dev.taut.runtime.Internal;
import dev.taut.runtime.problem.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The sizes before and after presolve, and the effect of each rule that had one. */
@Internal
public record PresolveReport(Size before, Size after, List<Effect> effects) {
  public PresolveReport {
    effects = List.copyOf(effects);
  }

  /** The report for a person. */
  public List<String> lines() {
    List<String> lines =
        new ArrayList<>(List.of("Before: " + before.describe(), "After:  " + after.describe()));
    if (!effects.isEmpty()) {
      lines.add(tableRow("removed by", "rows", "columns", "nonzeros", "sets", "tightened"));
    }
    effects.forEach(
        e ->
            lines.add(
                tableRow(e.rule(), e.rows(), e.columns(), e.nonzeros(), e.sets(), e.changes())));
    return lines;
  }

  private static String tableRow(Object... cells) {
    return String.format(Locale.ROOT, "  %-22s %8s %8s %9s %5s %10s", cells);
  }

  /**
   * What one rule removed.
   *
   * @param nonzeros negative if the rule filled in more entries than it removed
   * @param changes the bounds, sides and coefficients that it tightened
   */
  public record Effect(String rule, int rows, int columns, int nonzeros, int sets, int changes) {}
}
