package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.Activities;
import dev.taut.runtime.presolve.work.FieldReader;
import dev.taut.runtime.presolve.work.FieldWriter;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.Point;
import dev.taut.runtime.presolve.work.Reduction;
import dev.taut.runtime.presolve.work.SparseVector;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.problem.Tolerances;
import java.io.IOException;

/** A row that is met only at its least or greatest activity fixes all its columns at bounds. */
final class ForcingRow implements Rule.OnRow {
  @Override
  public void apply(WorkingProblem problem, int row) {
    if (forces(problem, row, Side.UPPER)) {
      force(problem, row, Side.UPPER);
    } else if (forces(problem, row, Side.LOWER)) {
      force(problem, row, Side.LOWER);
    }
  }

  private static boolean forces(WorkingProblem problem, int row, Side side) {
    if (!problem.hasSide(row, side)) {
      return false;
    }
    Activities activities = problem.activities();
    double room =
        side.sign() * (problem.side(row, side) - activities.extreme(row, side.opposite()));
    double noise = activities.noise(row, side.opposite());
    return room <= noise
        && room >= -noise - Tolerances.PRESOLVE_FEASIBILITY
        && (room <= 0 || movesNoColumn(problem, row, room));
  }

  /** Room that is noise beside the row's large terms can still be real for a small one. */
  private static boolean movesNoColumn(WorkingProblem problem, int row, double room) {
    LinkedMatrix matrix = problem.matrix();
    for (int entry = matrix.firstInRow(row); entry >= 0; entry = matrix.nextInRow(entry)) {
      if (room > Tolerances.PRESOLVE_FEASIBILITY * Math.abs(matrix.value(entry))) {
        return false;
      }
    }
    return true;
  }

  private static void force(WorkingProblem problem, int row, Side side) {
    SparseVector entries = problem.matrix().copyRow(row, LinkedMatrix.NONE);
    if (problem.isLinear()) {
      problem.record(new Undo(row, side, entries));
    }
    problem.removeRow(row);
    for (int k = 0; k < entries.size(); k++) {
      int column = entries.indices()[k];
      Side at = side.opposite().times(entries.values()[k]);
      FixedColumn.fix(problem, column, problem.bound(column, at));
    }
  }

  /** The row takes the smallest price at which no column would rather leave its bound. */
  record Undo(int row, Side side, SparseVector entries) implements Reduction {
    Undo(FieldReader in) {
      this(in.row(), in.side(), in.rowEntries());
    }

    @Override
    public void write(FieldWriter out) throws IOException {
      out.index(row).side(side).vector(entries);
    }

    @Override
    public void undo(Point point) {
      double dual = 0;
      for (int k = 0; k < entries.size(); k++) {
        double needed = point.reducedCosts()[entries.indices()[k]] / entries.values()[k];
        if (side.bears(needed - dual)) {
          dual = needed;
        }
      }
      point.raiseDual(row, entries, dual);
    }
  }
}
