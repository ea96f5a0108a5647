package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.Activities;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.WorkingProblem;
import java.util.Arrays;

/**
 * A column whose bounds the rows imply is substituted through one of its rows, if that adds few
 * entries. The row is an equation, or the only one that stops the column where its cost pushes it.
 */
final class Aggregation implements Rule.Sweep {
  private static final int VISITS = 100;

  /** How many more entries a substitution may add than it removes. */
  private static final int MOST_FILL = 10;

  /** Where the pivot's row and column span more places than this, fill is not even counted. */
  private static final int MOST_PLACES = 4000;

  @Override
  public void apply(WorkingProblem problem) {
    LinkedMatrix matrix = problem.matrix();
    long limit = problem.workLimit(VISITS);
    problem.activities().refreshAll();
    int[] columns = problem.columns().live();
    long[] byLength = new long[columns.length];
    for (int k = 0; k < columns.length; k++) {
      byLength[k] = Keys.of(matrix.columnLength(columns[k]), columns[k]);
    }
    Arrays.sort(byLength);
    for (int k = 0; k < columns.length && problem.mayWork(limit); k++) {
      substituteIfFree(problem, Keys.line(byLength[k]));
    }
  }

  static void substituteIfFree(WorkingProblem problem, int column) {
    LinkedMatrix matrix = problem.matrix();
    Activities activities = problem.activities();
    problem.spend(matrix.columnLength(column));
    if (problem.sets().isMember(column)) {
      return;
    }
    int downStop = onlyStop(problem, column, Side.LOWER);
    int upStop = onlyStop(problem, column, Side.UPPER);
    if ((downStop < 0 && upStop < 0 && !hasEquation(problem, column))
        || !activities.isFree(column, Side.LOWER)
        || !activities.isFree(column, Side.UPPER)) {
      return;
    }
    int best = LinkedMatrix.NONE;
    for (int entry = matrix.firstInColumn(column); entry >= 0; entry = matrix.nextInColumn(entry)) {
      int row = matrix.row(entry);
      if ((problem.isEquation(row) || entry == downStop || entry == upStop)
          && (best < 0 || matrix.rowLength(row) < matrix.rowLength(matrix.row(best)))
          && Substitution.keepsIntegrality(problem, entry)
          && Substitution.isStable(problem, entry)) {
        best = entry;
      }
    }
    if (best >= 0 && fillsLittle(problem, best)) {
      Side tight = (best == downStop ? Side.LOWER : Side.UPPER).times(matrix.value(best));
      int row = matrix.row(best);
      problem.setSide(row, tight.opposite(), problem.side(row, tight));
      Substitution.eliminateFree(problem, best);
    }
  }

  /** The one entry that stops a column on a way which costs nothing, if there is just one. */
  static int onlyStop(WorkingProblem problem, int column, Side towards) {
    if (towards.sign() * problem.cost(column) > 0) {
      return LinkedMatrix.NONE;
    }
    LinkedMatrix matrix = problem.matrix();
    int stop = LinkedMatrix.NONE;
    for (int entry = matrix.firstInColumn(column); entry >= 0; entry = matrix.nextInColumn(entry)) {
      if (problem.locks(entry, towards)) {
        if (stop >= 0) {
          return LinkedMatrix.NONE;
        }
        stop = entry;
      }
    }
    return stop;
  }

  private static boolean hasEquation(WorkingProblem problem, int column) {
    LinkedMatrix matrix = problem.matrix();
    for (int entry = matrix.firstInColumn(column); entry >= 0; entry = matrix.nextInColumn(entry)) {
      if (problem.isEquation(matrix.row(entry))) {
        return true;
      }
    }
    return false;
  }

  static boolean fillsLittle(WorkingProblem problem, int pivot) {
    LinkedMatrix matrix = problem.matrix();
    int equation = matrix.row(pivot);
    int column = matrix.column(pivot);
    long places = (matrix.rowLength(equation) - 1L) * (matrix.columnLength(column) - 1L);
    int allowed = matrix.rowLength(equation) + matrix.columnLength(column) - 1 + MOST_FILL;
    if (places <= allowed || places > MOST_PLACES) {
      return places <= allowed;
    }
    for (int down = matrix.firstInColumn(column); down >= 0; down = matrix.nextInColumn(down)) {
      int row = matrix.row(down);
      for (int e = matrix.firstInRow(equation); e >= 0 && down != pivot; e = matrix.nextInRow(e)) {
        problem.spend(2);
        if (matrix.find(row, matrix.column(e)) < 0 && --allowed < 0) {
          return false;
        }
      }
    }
    return true;
  }
}
