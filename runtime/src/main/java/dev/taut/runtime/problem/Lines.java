package dev.taut.runtime.problem;

import dev.taut.runtime.Internal;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The bounds and names of all rows or all columns. The arrays may be longer than needed. */
@Internal
public record Lines(int count, double[] lower, double[] upper, Names names) {
  public static Lines of(
      int count, IntToDoubleFunction lower, IntToDoubleFunction upper, Names names) {
    double[] lowers = new double[count];
    double[] uppers = new double[count];
    Arrays.setAll(lowers, lower);
    Arrays.setAll(uppers, upper);
    return new Lines(count, lowers, uppers, names);
  }
}
