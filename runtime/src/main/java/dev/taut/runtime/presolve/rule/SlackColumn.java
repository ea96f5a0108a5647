package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.FieldReader;
import dev.taut.runtime.presolve.work.FieldWriter;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.Point;
import dev.taut.runtime.presolve.work.Reduction;
import dev.taut.runtime.presolve.work.WorkingProblem;
import java.io.IOException;

/**
 * A column with one entry is a slack of its row, if it has no cost or the row is an equation that
 * can take the cost over. The column goes, and the row's sides widen by its range.
 */
final class SlackColumn implements Rule.Sweep {
  private static final int VISITS = 10;

  @Override
  public void apply(WorkingProblem problem) {
    LinkedMatrix matrix = problem.matrix();
    long limit = problem.workLimit(VISITS);
    for (int column : problem.columns().live()) {
      if (matrix.columnLength(column) == 1 && problem.mayWork(limit)) {
        int entry = matrix.firstInColumn(column);
        if (problem.isEquation(matrix.row(entry))) {
          if (Substitution.keepsIntegrality(problem, entry)
              && Substitution.isStable(problem, entry)) {
            Substitution.eliminate(problem, entry);
          }
        } else if (problem.cost(column) == 0 && problem.isContinuous(column)) {
          absorb(problem, entry);
        }
      }
    }
  }

  /** Removes a column that has no cost and only this entry. */
  static void absorb(WorkingProblem problem, int entry) {
    LinkedMatrix matrix = problem.matrix();
    int row = matrix.row(entry);
    int column = matrix.column(entry);
    double lower = problem.side(row, Side.LOWER);
    double upper = problem.side(row, Side.UPPER);
    double least = problem.activities().term(entry, Side.LOWER);
    double greatest = problem.activities().term(entry, Side.UPPER);
    problem.record(
        new Undo(
            RowOfColumn.of(problem, entry),
            row,
            column,
            problem.lower(column),
            problem.upper(column),
            problem.isInteger(column)));
    problem.spend(matrix.rowLength(row));
    problem.removeColumn(column);
    if (Double.isInfinite(lower - greatest) && Double.isInfinite(upper - least)) {
      problem.removeRow(row);
    } else {
      problem.setSide(row, Side.LOWER, Inexact.sum(lower, -greatest));
      problem.setSide(row, Side.UPPER, Inexact.sum(upper, -least));
      problem.noteShift(row, least);
      problem.noteShift(row, greatest);
    }
  }

  /** The column takes up what the rest of the row leaves. */
  record Undo(RowOfColumn rest, int row, int column, double lower, double upper, boolean integer)
      implements Reduction {
    Undo(FieldReader in) {
      this(new RowOfColumn(in), in.row(), in.column(), in.number(), in.number(), in.flag());
    }

    @Override
    public void write(FieldWriter out) throws IOException {
      rest.write(out);
      out.index(row).index(column).number(lower).number(upper).flag(integer);
    }

    @Override
    public void undo(Point point) {
      double value = Inexact.clamp(rest.nearestAllowed(0, point.values()), lower, upper);
      point.values()[column] = integer ? Math.rint(value) : value;
      point.reducedCosts()[column] = -rest.coefficient() * point.duals()[row];
    }
  }
}
