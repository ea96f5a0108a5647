package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.Activities;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.WorkingProblem;
import java.util.ArrayList;
import java.util.List;

/** A row and the bounds of its other columns bound each continuous column (Williams's test P3). */
final class BoundTightening implements Rule.Sweep {
  private static final int VISITS = 20;

  private int lastSweep;

  @Override
  public void apply(WorkingProblem problem) {
    int[] rows = problem.rows().changedSince(lastSweep);
    lastSweep = problem.rows().now();
    long limit = problem.workLimit(VISITS);
    for (int k = 0; k < rows.length && problem.mayWork(limit); k++) {
      tightenAll(problem, rows[k], false);
    }
  }

  /** Tightens either the integer or the other columns of a row. */
  static void tightenAll(WorkingProblem problem, int row, boolean integers) {
    tightenAll(problem, row, Side.LOWER, integers);
    tightenAll(problem, row, Side.UPPER, integers);
  }

  /** One side moves only bounds that it does not read, so the row is summed once for them all. */
  private static void tightenAll(WorkingProblem problem, int row, Side rowSide, boolean integers) {
    if (!problem.hasSide(row, rowSide)) {
      return;
    }
    LinkedMatrix matrix = problem.matrix();
    Activities activities = problem.activities();
    double noise = activities.noise(row, rowSide.opposite());
    List<Candidate> candidates = List.of();
    for (int entry = matrix.firstInRow(row); entry >= 0; entry = matrix.nextInRow(entry)) {
      int column = matrix.column(entry);
      if (problem.isInteger(column) == integers) {
        Side side = rowSide.times(matrix.value(entry));
        double implied = activities.impliedBound(entry, side);
        if (side.sign() * implied < side.sign() * problem.bound(column, side)) {
          candidates = candidates.isEmpty() ? new ArrayList<>() : candidates;
          double bound = ImpliedBound.usable(problem, entry, side, implied, noise);
          candidates.add(new Candidate(entry, side, bound));
        }
      }
    }
    for (Candidate candidate : candidates) {
      ImpliedBound.tightenIfWorthwhile(problem, candidate.entry, candidate.side, candidate.bound);
    }
  }

  private record Candidate(int entry, Side side, double bound) {}
}
