package dev.taut.runtime.problem;

import dev.taut.runtime.Internal;
import java.util.Locale;

/** How a solve ended. */
public enum Status {
  OPTIMAL,
  /** A limit stopped the search, with a solution. */
  FEASIBLE,
  /** A limit stopped the search, without a solution. */
  LIMIT,
  INFEASIBLE,
  UNBOUNDED;

  /** The name in reports. */
  @Internal
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether a solve that ends this way has values. */
  public boolean hasSolution() {
    return this == OPTIMAL || this == FEASIBLE;
  }
}
