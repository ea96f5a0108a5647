package dev.taut.runtime.problem;

import dev.taut.runtime.Internal;
import java.util.List;
import java.util.Optional;

/** The names of all rows or all columns, made on demand. They differ, and any thread may ask. */
@Internal
@FunctionalInterface
public interface Names {
  String name(int index);

  /** Appends the name; an override can do so without making a string. */
  default void appendTo(int index, NameBuffer buffer) {
    buffer.append(name(index));
  }

  /** The same names, perhaps made faster, for one thread alone. */
  default Names forOneThread() {
    return this;
  }

  /**
   * A name for each stem, which is the part before any {@code [}. It has a byte that is no visible
   * ASCII if any name with that stem has one, and otherwise none of those is longer. A writer can
   * then judge all the names without making them.
   */
  default Optional<List<String>> extremes() {
    return Optional.empty();
  }
}
