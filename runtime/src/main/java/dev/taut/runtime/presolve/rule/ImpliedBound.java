package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Bounds;
import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.FieldReader;
import dev.taut.runtime.presolve.work.FieldWriter;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.NoOptimum;
import dev.taut.runtime.presolve.work.Point;
import dev.taut.runtime.presolve.work.Reduction;
import dev.taut.runtime.presolve.work.SparseVector;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.problem.Tolerances;
import java.io.IOException;

/** The step that several rules share: a column takes over a bound that one of its rows implies. */
final class ImpliedBound {
  /** Two rows can tighten each other's columns for ever, so a column takes only so many bounds. */
  private static final int MOST_TIGHTENINGS = 24;

  /** The share of its range that a continuous column must lose for a new bound to be worth it. */
  private static final double LEAST_GAIN = 0.05;

  private ImpliedBound() {}

  /**
   * The bound that a column can take from a row which implies the given one: rounded for an
   * integer, and moved onto the opposite bound if it all but meets it. It can still cross.
   *
   * @param noise the rounding error in the row's activity
   */
  static double usable(WorkingProblem problem, int entry, Side side, double bound, double noise) {
    int column = problem.matrix().column(entry);
    double size = Math.abs(problem.matrix().value(entry));
    if (problem.isInteger(column)) {
      double allowance = Tolerances.INTEGRALITY / Math.max(1, size) + noise / size;
      return Inexact.roundInwards(bound, side, allowance);
    }
    double opposite = problem.bound(column, side.opposite());
    double crossing = side.sign() * (opposite - bound);
    boolean meets =
        Inexact.same(bound, opposite)
            || (crossing > 0 && crossing * size <= Tolerances.PRESOLVE_FEASIBILITY + noise);
    return meets ? opposite : bound;
  }

  static void tightenIfWorthwhile(WorkingProblem problem, int entry, Side side, double bound) {
    int column = problem.matrix().column(entry);
    double gain = side.sign() * (problem.bound(column, side) - bound);
    double rest = side.sign() * (bound - problem.bound(column, side.opposite()));
    if (!(gain > 0)) {
      return;
    }
    if (rest < 0 && problem.isInteger(column)) {
      throw NoOptimum.infeasible();
    }
    boolean worthwhile =
        problem.tightenings(column) < MOST_TIGHTENINGS
            && Math.abs(bound) < Bounds.LARGEST_BOUND
            && (problem.isInteger(column) || isClearGain(gain, rest, bound));
    if (rest == 0 || (rest > 0 && worthwhile)) {
      tighten(problem, entry, side, bound);
      problem.countChange();
    }
  }

  /** A range that shrinks to almost nothing is left alone: engines handle it badly. */
  private static boolean isClearGain(double gain, double rest, double bound) {
    double size = Math.max(1, Math.abs(bound));
    return gain > LEAST_GAIN * Math.min(rest, size) && rest > Tolerances.NARROW_RANGE * size;
  }

  static void tighten(WorkingProblem problem, int entry, Side side, double bound) {
    chargeToRow(problem, entry, side);
    problem.setBound(problem.matrix().column(entry), side, bound);
  }

  /** Has postsolve move any price on this bound to the entry's row, which implies the bound. */
  static void chargeToRow(WorkingProblem problem, int entry, Side side) {
    if (problem.isLinear()) {
      LinkedMatrix matrix = problem.matrix();
      int row = matrix.row(entry);
      SparseVector others = matrix.copyRow(row, entry);
      problem.record(new Undo(row, matrix.column(entry), side, matrix.value(entry), others));
      problem.spend(others.size());
    }
  }

  /**
   * If the column rests on the bound, the row is tight and its other columns are at the bounds that
   * implied it. So the column's reduced cost can pass to the row and to them.
   */
  record Undo(int row, int column, Side side, double coefficient, SparseVector others)
      implements Reduction {
    Undo(FieldReader in) {
      this(in.row(), in.column(), in.side(), in.number(), in.rowEntries());
    }

    @Override
    public void write(FieldWriter out) throws IOException {
      out.index(row).index(column).side(side).number(coefficient).vector(others);
    }

    @Override
    public void undo(Point point) {
      double price = point.reducedCosts()[column];
      if (side.bears(price)) {
        point.raiseDual(row, others, price / coefficient);
        point.reducedCosts()[column] = 0;
      }
    }
  }
}
