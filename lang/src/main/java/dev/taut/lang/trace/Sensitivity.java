package dev.taut.lang.trace;

import dev.taut.lang.diagnostic.DataValue;
import dev.taut.lang.diagnostic.Spelling;
import java.util.List;
import java.util.stream.Stream;

/**
 * What each data value does to the optimum.
 *
 * @param values those whose slope is not zero, the largest value times slope first
 * @param unknown how many more may have a slope, which could not be found
 */
public record Sensitivity(
    List<DataValue> values, boolean fixesIntegers, boolean isDegenerate, int unknown) {
  /** What a reader must know to read the slopes rightly. */
  public List<String> caveats() {
    return Stream.of(
            fixesIntegers
                ? "These slopes hold with the integers and the sets' choices fixed as they are."
                : "",
            isDegenerate
                ? "The optimum is degenerate, so a slope may hold in one direction only."
                : "",
            unknown > 0
                ? "No slope could be found for " + Spelling.count(unknown, "more value") + "."
                : "")
        .filter(caveat -> !caveat.isEmpty())
        .toList();
  }
}
