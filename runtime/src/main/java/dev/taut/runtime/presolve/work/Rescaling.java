package dev.taut.runtime.presolve.work;

import dev.taut.runtime.units.Units;
import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Rows and columns got other units. It holds the factors that lead back. */
public record Rescaling(SparseVector values, SparseVector duals, SparseVector reducedCosts)
    implements Reduction {
  public Rescaling(FieldReader in) {
    this(in.rowEntries(), in.columnEntries(), in.rowEntries());
  }

  /** The units belong to the listed rows and columns, in that order. */
  public Rescaling(Units units, int[] rows, int[] columns) {
    this(
        factors(columns, units::column),
        factors(rows, row -> units.objective() / units.row(row)),
        factors(columns, column -> units.objective() / units.column(column)));
  }

  @Override
  public void write(FieldWriter out) throws IOException {
    out.vector(values).vector(duals).vector(reducedCosts);
  }

  @Override
  public void undo(Point point) {
    multiply(point.values(), values);
    multiply(point.duals(), duals);
    multiply(point.reducedCosts(), reducedCosts);
  }

  private static SparseVector factors(int[] lines, IntToDoubleFunction factor) {
    double[] factors = new double[lines.length];
    Arrays.setAll(factors, factor);
    return new SparseVector(lines, factors);
  }

  private static void multiply(double[] numbers, SparseVector factors) {
    for (int k = 0; k < factors.size(); k++) {
      numbers[factors.indices()[k]] *= factors.values()[k];
    }
  }
}
