package dev.taut.ide.feature;

import dev.taut.lang.compile.ModelRun;
import dev.taut.lang.diagnostic.DataValue;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.trace.Sensitivity;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.eclipse.lsp4j.Hover;

/** Says, on a number in the data, what it does to the last solve's optimum. */
public final class SlopeHovers {
  private SlopeHovers() {}

  /** Empty unless the optimum has a slope in a number at the cursor. */
  public static Optional<Hover> at(ModelRun run, Predicate<Place> isAtCursor, boolean isMarkdown) {
    Sensitivity sensitivity = run.sensitivity().orElse(null);
    List<DataValue> all = sensitivity == null ? List.of() : sensitivity.values();
    for (int rank = 0; sensitivity != null && rank < all.size(); rank++) {
      DataValue value = all.get(rank);
      if (value.place().cell().isEmpty() && isAtCursor.test(value.place())) {
        double slope = value.slope().orElseThrow();
        List<String> lines = new ArrayList<>();
        lines.add(
            "Slope "
                + ModelRun.rounded(slope)
                + ": "
                + run.model().problem().objectiveName()
                + (slope > 0 ? " rises" : " falls")
                + " at that rate as "
                + value.name()
                + " grows.");
        lines.add("Number " + (rank + 1) + " of " + all.size() + ", by value × slope.");
        lines.addAll(sensitivity.caveats());
        Hover hover = Hovers.ofText(lines, isMarkdown);
        hover.setRange(Ranges.of(value.place()));
        return Optional.of(hover);
      }
    }
    return Optional.empty();
  }
}
