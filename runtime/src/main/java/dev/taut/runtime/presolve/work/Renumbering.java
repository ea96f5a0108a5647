package dev.taut.runtime.presolve.work;

import java.io.IOException;

/** The rows and columns that were left got new indices, in the same order. */
public record Renumbering(int[] rows, int[] columns) implements Reduction {
  public Renumbering(FieldReader in) {
    this(in.rows(), in.columns());
  }

  @Override
  public void write(FieldWriter out) throws IOException {
    out.indices(rows).indices(columns);
  }

  @Override
  public void undo(Point point) {
    spread(point.duals(), rows);
    spread(point.values(), columns);
    spread(point.reducedCosts(), columns);
  }

  /** No old index is below its new one, so going backwards overwrites nothing. */
  private static void spread(double[] numbers, int[] oldIndices) {
    for (int k = oldIndices.length - 1; k >= 0; k--) {
      double number = numbers[k];
      numbers[k] = 0;
      numbers[oldIndices[k]] = number;
    }
  }
}
