package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.FieldReader;
import dev.taut.runtime.presolve.work.FieldWriter;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.Point;
import dev.taut.runtime.presolve.work.Reduction;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.problem.Tolerances;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A column that can relieve all its rows without end, at no cost, takes them all away. */
final class ForcingColumn implements Rule.OnColumn {
  @Override
  public void apply(WorkingProblem problem, int column) {
    if (problem.cost(column) != 0 || problem.sets().isMember(column)) {
      return;
    }
    if (escapes(problem, column, Side.UPPER)) {
      remove(problem, column, Side.UPPER);
    } else if (escapes(problem, column, Side.LOWER)) {
      remove(problem, column, Side.LOWER);
    }
  }

  private static boolean escapes(WorkingProblem problem, int column, Side towards) {
    return Double.isInfinite(problem.bound(column, towards))
        && !DualFixing.isLocked(problem, column, towards);
  }

  private static void remove(WorkingProblem problem, int column, Side towards) {
    LinkedMatrix matrix = problem.matrix();
    List<RowOfColumn> rows = new ArrayList<>();
    for (int entry = matrix.firstInColumn(column); entry >= 0; entry = matrix.nextInColumn(entry)) {
      rows.add(RowOfColumn.of(problem, entry));
      problem.removeRow(matrix.row(entry));
    }
    double start = Inexact.clamp(0, problem.lower(column), problem.upper(column));
    problem.record(new Undo(column, start, towards, problem.isInteger(column), rows));
    problem.removeColumn(column);
  }

  /** The column goes just far enough for all its rows, none of which has a price. */
  record Undo(int column, double start, Side towards, boolean integer, List<RowOfColumn> rows)
      implements Reduction {
    Undo(FieldReader in) {
      this(in.column(), in.number(), in.side(), in.flag(), readRows(in));
    }

    private static List<RowOfColumn> readRows(FieldReader in) {
      List<RowOfColumn> rows = new ArrayList<>();
      for (int left = in.count(); left > 0; left--) {
        rows.add(new RowOfColumn(in));
      }
      return rows;
    }

    @Override
    public void write(FieldWriter out) throws IOException {
      out.index(column).number(start).side(towards).flag(integer).index(rows.size());
      for (RowOfColumn row : rows) {
        row.write(out);
      }
    }

    @Override
    public void undo(Point point) {
      double value = start;
      for (RowOfColumn row : rows) {
        value = row.nearestAllowed(value, point.values());
      }
      point.values()[column] =
          integer ? Inexact.roundInwards(value, towards.opposite(), Tolerances.EQUALITY) : value;
      point.reducedCosts()[column] = 0;
    }
  }
}
