package dev.taut.lang.table;

import java.util.List;
import java.util.function.IntFunction;

/**
 * A table to be written.
 *
 * @param records makes each record on demand; a field is a {@link Double} or a {@link String}
 */
public record Grid(String name, List<String> fields, int size, IntFunction<List<Object>> records) {
  public List<Object> record(int index) {
    return records.apply(index);
  }

  Grid named(String other) {
    return new Grid(other, fields, size, records);
  }
}
