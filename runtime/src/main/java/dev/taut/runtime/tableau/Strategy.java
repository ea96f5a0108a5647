package dev.taut.runtime.tableau;

import org.jspecify.annotations.Nullable;

/** One method's iteration at a feasible vertex that is not optimal. */
@FunctionalInterface
interface Strategy {
  /** Drops what it can and chooses the step, or null if no column that is left lowers the cost. */
  @Nullable Step next();
}
