package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.FieldReader;
import dev.taut.runtime.presolve.work.FieldWriter;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.SparseVector;
import dev.taut.runtime.presolve.work.WorkingProblem;
import java.io.IOException;

/** A row as one of its columns saw it when that column was removed. */
record RowOfColumn(double coefficient, double lower, double upper, SparseVector others) {
  RowOfColumn(FieldReader in) {
    this(in.number(), in.number(), in.number(), in.rowEntries());
  }

  static RowOfColumn of(WorkingProblem problem, int entry) {
    LinkedMatrix matrix = problem.matrix();
    int row = matrix.row(entry);
    return new RowOfColumn(
        matrix.value(entry),
        problem.side(row, Side.LOWER),
        problem.side(row, Side.UPPER),
        matrix.copyRow(row, entry));
  }

  void write(FieldWriter out) throws IOException {
    out.number(coefficient).number(lower).number(upper).vector(others);
  }

  /** The value nearest to a wish at which the column meets the row, given the other columns. */
  double nearestAllowed(double wish, double[] values) {
    double activity = others.dot(values);
    double one = (lower - activity) / coefficient;
    double other = (upper - activity) / coefficient;
    return Inexact.clamp(wish, Math.min(one, other), Math.max(one, other));
  }
}
