package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.Finding;
import dev.taut.runtime.engine.EngineChoice;
import dev.taut.runtime.problem.Budget;
import java.util.function.Consumer;

/**
 * How far to go in tracing a missing optimum to the data.
 *
 * @param solves whether the whole model may be solved again, to try repairs and relaxations
 * @param listener hears the likeliest cause as soon as it is known, before any repair is tried
 */
public record CauseSearch(
    Budget budget, boolean solves, EngineChoice engine, Consumer<Finding> listener) {
  /** A quick analysis solves only a model this small, and only for so long. */
  private static final int SMALL = 20_000;

  private static final double QUICK_SECONDS = 3;

  /** The search that goes with an analysis. */
  static CauseSearch beside(Origins origins, boolean isDeep, Budget budget) {
    return new CauseSearch(
        budget.limitedTo(isDeep ? Findings.DEFAULT_SECONDS : QUICK_SECONDS),
        isDeep || origins.problem().size().nonzeros() <= SMALL,
        EngineChoice.AUTO,
        early -> {});
  }
}
