package dev.taut.runtime.format;

import org.jspecify.annotations.Nullable;

/** The vectors of one section: RHS, RANGES or BOUNDS. Only the first counts. */
final class MpsVectors {
  private @Nullable String first;
  private boolean isInFirst = true;

  /** Whether a line counts. One without a name goes on with the vector of the line before. */
  boolean counts(String name) {
    if (!name.isEmpty()) {
      first = first == null ? name : first;
      isInFirst = isFirst(name);
    }
    return isInFirst;
  }

  boolean isFirst(String name) {
    return name.equals(first);
  }
}
