package dev.taut.runtime.format;

import dev.taut.runtime.Internal;
import dev.taut.runtime.forms.Formulation;

/** What an MPS or LP file holds, with the line that first names each row, column and set. */
@Internal
public record MatrixFile(
    Formulation formulation, int[] rowLines, int[] columnLines, int[] setLines) {
  /** For a format whose reader keeps no lines. They are 0. */
  public static MatrixFile withoutLines(Formulation formulation) {
    return new MatrixFile(
        formulation,
        new int[formulation.declaredRows()],
        new int[formulation.declaredColumns()],
        new int[formulation.declaredSets()]);
  }
}
