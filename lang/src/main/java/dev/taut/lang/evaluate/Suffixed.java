package dev.taut.lang.evaluate;

import dev.taut.runtime.problem.Tolerances;
import org.jspecify.annotations.Nullable;

/** The members of a variable, constraint or objective, which have bounds and a solution. */
public interface Suffixed {
  double lower(int slot);

  double upper(int slot);

  double value(int slot);

  double dual(int slot);

  /** Whether the solution has a basis, and the member is part of the problem. */
  boolean hasStatus(int slot);

  /** The number that a suffix gives; no suffix means {@code val}. */
  default double suffix(@Nullable String suffix, int slot) {
    return switch (suffix == null ? "val" : suffix) {
      case "lb" -> lower(slot);
      case "ub" -> upper(slot);
      case "dual" -> dual(slot);
      case "status" -> hasStatus(slot) ? status(slot) : 0;
      default -> value(slot);
    };
  }

  /**
   * Presolve leaves no basis, so the status comes from the values: 1 between the bounds, 2 on the
   * lower, 3 on the upper, 5 fixed.
   */
  private int status(int slot) {
    if (lower(slot) == upper(slot)) {
      return 5;
    }
    double reach = Tolerances.FEASIBILITY * (1 + Math.abs(value(slot)));
    return value(slot) <= lower(slot) + reach ? 2 : value(slot) >= upper(slot) - reach ? 3 : 1;
  }
}
