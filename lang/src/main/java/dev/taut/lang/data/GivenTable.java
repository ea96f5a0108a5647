package dev.taut.lang.data;

import dev.taut.lang.diagnostic.Place;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an input table held: record after record, the keys and then the parameters' values.
 *
 * @param place the table as a whole
 * @param linesAndColumns two numbers for each symbol
 */
public record GivenTable(
    Place place, Layout layout, int keys, long[] symbols, int[] linesAndColumns) {
  public void fill(@Nullable GivenSet set, List<GivenParameter> parameters) {
    long[] tuple = new long[keys];
    for (int first = 0; first < symbols.length; first += keys + parameters.size()) {
      System.arraycopy(symbols, first, tuple, 0, keys);
      int at = first + keys;
      for (GivenParameter parameter : parameters) {
        parameter.put(tuple, symbols[at], linesAndColumns[2 * at], linesAndColumns[2 * at + 1]);
        at++;
      }
      if (set != null) {
        set.add(tuple, linesAndColumns[2 * first], linesAndColumns[2 * first + 1]);
      }
    }
  }
}
