package dev.taut.lang.data;

import dev.taut.lang.diagnostic.Place;

/** Makes a place from the two numbers that are kept for each value: its line or row, and column. */
@FunctionalInterface
public interface Layout {
  static Layout ofText(String file) {
    return (line, column) -> Place.inLine(file, line, column, 1);
  }

  Place at(int line, int column);
}
