package dev.taut.runtime.problem;

import dev.taut.runtime.Internal;

/** The names of all rows or all columns, made on demand. They differ, and any thread may ask. */
@Internal
@FunctionalInterface
public interface Names {
  String name(int index);

  /** Appends the name; an override can do so without making a string. */
  default void appendTo(int index, NameBuffer buffer) {
    buffer.append(name(index));
  }
}
