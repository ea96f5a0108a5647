package dev.taut.lang.instantiate;

import dev.taut.lang.taut.Declaration;

/** The consecutive rows, columns or SOS sets that one declaration makes. */
public record Family(Declaration declaration, int first, int count) {
  public int end() {
    return first + count;
  }
}
