package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.Activities;
import dev.taut.runtime.presolve.work.IntList;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.WorkingProblem;
import java.util.BitSet;

/**
 * The directions in which columns have no bound, or only one that the rows imply or that nothing
 * presses on. Implied bounds are set aside one after another, so that no two of them vouch for each
 * other.
 */
final class FreeDirections {
  private final WorkingProblem problem;
  private final double[] bounds;

  /** For each bound set aside, the entry whose row implies it, packed by {@link Side#of}. */
  private final IntList reasons = new IntList();

  /** Bounds of integers that no solution has reason to pass, by {@link Side#of}. */
  private final BitSet saturated = new BitSet();

  FreeDirections(WorkingProblem problem, long workLimit) {
    this.problem = problem;
    bounds = problem.copyBounds();
    boolean[] candidates = problem.activities().mayBeImplied();
    Activities activities = problem.activities().copyFor(bounds);
    int[] columns = problem.columns().live();
    // Upper bounds go first: most rest on lower bounds of zero, which they would not survive.
    for (Side side : new Side[] {Side.UPPER, Side.LOWER}) {
      for (int k = 0; k < columns.length && problem.mayWork(workLimit); k++) {
        int column = columns[k];
        if (candidates[side.of(column)]
            && Double.isFinite(bounds[side.of(column)])
            && !problem.sets().isMember(column)) {
          problem.spend(problem.matrix().columnLength(column));
          int entry = activities.findImplying(column, side);
          if (entry >= 0) {
            activities.dropBound(column, side);
            reasons.add(side.of(entry));
          }
        }
      }
    }
    for (int k = 0; k < columns.length && !problem.isLinear(); k++) {
      for (Side side : Side.BOTH) {
        if (problem.isInteger(columns[k]) && isSaturated(activities, columns[k], side)) {
          saturated.set(side.of(columns[k]));
        }
      }
    }
  }

  /** Whether going past a bound gains nothing: no cost, and no row that still needs relief. */
  private boolean isSaturated(Activities activities, int column, Side side) {
    LinkedMatrix matrix = problem.matrix();
    double bound = bounds[side.of(column)];
    if (Double.isInfinite(bound) || side.sign() * problem.cost(column) < 0) {
      return false;
    }
    for (int e = matrix.firstInColumn(column); e >= 0; e = matrix.nextInColumn(e)) {
      Side relieved = side.opposite().times(matrix.value(e));
      if (problem.locks(e, side.opposite())) {
        double worst = activities.extremeWithout(e, relieved) + matrix.value(e) * bound;
        if (!(relieved.sign() * (worst - problem.side(matrix.row(e), relieved)) <= 0)) {
          return false;
        }
      }
    }
    return true;
  }

  boolean isFree(int column, Side towards) {
    return (Double.isInfinite(bounds[towards.of(column)]) || saturated.get(towards.of(column)))
        && !problem.sets().isMember(column);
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
