package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.Activities;
import dev.taut.runtime.presolve.work.IntList;
import dev.taut.runtime.presolve.work.WorkingProblem;

/**
 * The directions in which columns have no bound, or only one that the rows imply. Implied bounds
 * are set aside one after another, so that no two of them vouch for each other.
 */
final class FreeDirections {
  private final WorkingProblem problem;
  private final double[] bounds;

  /** For each bound set aside, the entry whose row implies it, packed by {@link Side#of}. */
  private final IntList reasons = new IntList();

  FreeDirections(WorkingProblem problem, long workLimit) {
    this.problem = problem;
    bounds = problem.copyBounds();
    problem.activities().refreshAll();
    Activities activities = problem.activities().copyFor(bounds);
    int[] columns = problem.columns().live();
    // Upper bounds go first: most rest on lower bounds of zero, which they would not survive.
    for (Side side : new Side[] {Side.UPPER, Side.LOWER}) {
      for (int k = 0; k < columns.length && problem.mayWork(workLimit); k++) {
        int column = columns[k];
        if (Double.isFinite(bounds[side.of(column)]) && !problem.sets().isMember(column)) {
          problem.spend(problem.matrix().columnLength(column));
          int entry = activities.findImplying(column, side);
          if (entry >= 0) {
            activities.dropBound(column, side);
            reasons.add(side.of(entry));
          }
        }
      }
    }
  }

  boolean isFree(int column, Side towards) {
    return Double.isInfinite(bounds[towards.of(column)]) && !problem.sets().isMember(column);
  }

  /** Has postsolve clear the implied bounds of these columns of any price, in the right order. */
  void chargeToRows(boolean[] columns) {
    for (int k = reasons.size() - 1; k >= 0; k--) {
      int entry = Side.lineAt(reasons.get(k));
      if (columns[problem.matrix().column(entry)]) {
        ImpliedBound.chargeToRow(problem, entry, Side.at(reasons.get(k)));
      }
    }
  }
}
