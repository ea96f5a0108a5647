package dev.taut.lang.evaluate;

import dev.taut.runtime.simplex.VariableState;
import org.jspecify.annotations.Nullable;

/** The members of a variable, constraint or objective, which have bounds and a solution. */
public interface Suffixed {
  double lower(int slot);

  double upper(int slot);

  double value(int slot);

  double dual(int slot);

  /** Null unless the solution has a basis, and the member is part of the problem. */
  @Nullable VariableState state(int slot);

  /** The number that a suffix gives; no suffix means {@code val}. */
  default double suffix(@Nullable String suffix, int slot) {
    return switch (suffix == null ? "val" : suffix) {
      case "lb" -> lower(slot);
      case "ub" -> upper(slot);
      case "dual" -> dual(slot);
      case "status" -> status(state(slot));
      default -> value(slot);
    };
  }

  private static int status(@Nullable VariableState state) {
    if (state == null) {
      return 0;
    }
    return switch (state) {
      case BASIC -> 1;
      case AT_LOWER -> 2;
      case AT_UPPER -> 3;
      case FREE -> 4;
      case FIXED -> 5;
    };
  }
}
