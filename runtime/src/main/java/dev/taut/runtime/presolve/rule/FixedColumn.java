package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.FieldReader;
import dev.taut.runtime.presolve.work.FieldWriter;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.Point;
import dev.taut.runtime.presolve.work.Reduction;
import dev.taut.runtime.presolve.work.SparseVector;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.problem.Tolerances;
import java.io.IOException;

/** A column whose bounds meet is a constant. */
final class FixedColumn implements Rule.OnColumn {
  @Override
  public void apply(WorkingProblem problem, int column) {
    if (problem.lower(column) == problem.upper(column)) {
      fix(problem, column, problem.lower(column));
    }
  }

  /** Replaces a column by a value. A nonzero member stays until its sets have taken note. */
  static void fix(WorkingProblem problem, int column, double at) {
    boolean member = problem.sets().isMember(column);
    // Rounding error must not make a member count as nonzero.
    double value = member && Math.abs(at) <= Tolerances.EQUALITY ? 0 : at;
    if (value != 0 && member) {
      problem.setBound(column, Side.LOWER, value);
      problem.setBound(column, Side.UPPER, value);
      return;
    }
    LinkedMatrix matrix = problem.matrix();
    SparseVector entries =
        problem.isLinear() ? matrix.copyColumn(column, LinkedMatrix.NONE) : SparseVector.EMPTY;
    problem.record(new Undo(column, value, problem.cost(column), entries));
    for (int entry = matrix.firstInColumn(column); entry >= 0; entry = matrix.nextInColumn(entry)) {
      problem.shiftSides(matrix.row(entry), -matrix.value(entry) * value);
    }
    problem.addToConstant(problem.cost(column) * value);
    problem.removeColumn(column);
  }

  /** The reduced cost follows from the duals of the column's rows. */
  record Undo(int column, double value, double cost, SparseVector entries) implements Reduction {
    Undo(FieldReader in) {
      this(in.column(), in.number(), in.number(), in.columnEntries());
    }

    @Override
    public void write(FieldWriter out) throws IOException {
      out.index(column).number(value).number(cost).vector(entries);
    }

    @Override
    public void undo(Point point) {
      point.values()[column] = value;
      point.reducedCosts()[column] = cost - entries.dot(point.duals());
    }
  }
}
