package dev.taut.lang.evaluate;

import java.util.LinkedHashSet;
import java.util.Set;

/** What a compiled expression depends on, beside the model's data. */
final class Uses {
  /** The indices that it reads but does not declare. */
  final Set<Index> indices = new LinkedHashSet<>();

  /** Whether it may give another value, or start again, while the indices stay as they are. */
  boolean isVolatile;

  boolean isConstant() {
    return indices.isEmpty() && !isVolatile;
  }
}
