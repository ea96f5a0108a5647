package dev.taut.lang.compile;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.DataValue;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.runtime.problem.Status;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * How one scenario of a sweep ended.
 *
 * @param status null if an error came first
 * @param shown the values that were asked for: numbers, strings and booleans
 * @param findings errors and doubts about the data, or the cause of a missing optimum
 */
public record ScenarioResult(
    Scenario scenario,
    @Nullable Status status,
    OptionalDouble objective,
    Map<String, Object> shown,
    List<Finding> findings) {
  static ScenarioResult unsolved(
      Scenario scenario, @Nullable Status status, List<Finding> findings) {
    return new ScenarioResult(scenario, status, OptionalDouble.empty(), Map.of(), findings);
  }

  public String label() {
    return status == null ? "error" : status.label();
  }

  public boolean hasVerdict() {
    return status == Status.OPTIMAL || status == Status.INFEASIBLE || status == Status.UNBOUNDED;
  }

  /** What went wrong, in one line, or else nothing. */
  public String remark() {
    Finding first =
        findings.stream()
            .filter(finding -> finding.code() != Code.SUSPICIOUS_DATA)
            .findFirst()
            .orElse(null);
    if (first == null || !first.blamesData()) {
      return first == null ? "" : first.message();
    }
    DataValue value = first.data().get(0);
    return "suspect: "
        + value.name()
        + " = "
        + ModelRun.rounded(value.value())
        + (value.place().line() > 0 ? " at " + value.place() : "")
        + (value.repair().isPresent()
            ? "; " + ModelRun.rounded(value.repair().getAsDouble()) + " works"
            : "");
  }
}
