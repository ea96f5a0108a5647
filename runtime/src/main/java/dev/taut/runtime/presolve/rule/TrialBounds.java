package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Bounds;
import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.bounds.Slacks;
import dev.taut.runtime.presolve.work.IntList;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.presolve.work.WorkingSets;
import dev.taut.runtime.problem.IndexQueue;
import dev.taut.runtime.problem.Tolerances;
import java.util.Arrays;

/** Follows a trial value through the rows and sets, on bounds of its own, and can take it back. */
final class TrialBounds {
  /** The share of its range that a continuous column must lose for a new bound to be followed. */
  private static final double LEAST_GAIN = 0.1;

  /** Ends a trial in which rows keep tightening each other's columns. */
  private static final int MOST_STEPS = 2000;

  private final WorkingProblem problem;
  private final LinkedMatrix matrix;
  private final double[] bounds;
  private final Slacks slacks;
  private final IndexQueue dueRows;
  private final IntList changed = new IntList();
  private double[] earlier = new double[64];
  private int setsHaveSeen;

  TrialBounds(WorkingProblem problem) {
    this.problem = problem;
    matrix = problem.matrix();
    bounds = problem.copyBounds();
    int rows = problem.rows().capacity();
    slacks = new Slacks(rows);
    dueRows = new IndexQueue(2 * rows);
    for (int row : problem.rows().live()) {
      slacks.addRow(
          row,
          problem.side(row, Side.LOWER),
          problem.side(row, Side.UPPER),
          problem.shiftOfSides(row));
      for (int e = matrix.firstInRow(row); e >= 0; e = matrix.nextInRow(e)) {
        slacks.addEntry(
            row,
            problem.activities().term(e, Side.LOWER),
            problem.activities().term(e, Side.UPPER));
      }
    }
  }

  double bound(int column, Side side) {
    return bounds[side.of(column)];
  }

  boolean isFixed(int column) {
    return bound(column, Side.LOWER) == bound(column, Side.UPPER);
  }

  /** The bounds that the trial has changed, packed by {@link Side#of}. */
  IntList changed() {
    return changed;
  }

  /** Tightens a bound and all that follows from it. Returns false on a contradiction. */
  boolean assume(int column, Side side, double bound) {
    boolean possible = tighten(column, side, bound);
    while (possible && changed.size() < MOST_STEPS) {
      if (setsHaveSeen < changed.size()) {
        possible = zeroOtherMembers(Side.lineAt(changed.get(setsHaveSeen++)));
      } else if (!dueRows.isEmpty()) {
        int due = dueRows.poll();
        possible = follow(Side.lineAt(due), Side.at(due));
      } else {
        break;
      }
    }
    dueRows.clear();
    return possible;
  }

  void takeBack() {
    for (int k = changed.size() - 1; k >= 0; k--) {
      move(Side.lineAt(changed.get(k)), Side.at(changed.get(k)), earlier[k], false);
    }
    keep();
  }

  /** Makes the trial's bounds those that later trials start from. */
  void keep() {
    changed.clear();
    setsHaveSeen = 0;
  }

  private boolean zeroOtherMembers(int column) {
    WorkingSets sets = problem.sets();
    if (!excludesZero(column)) {
      return true;
    }
    for (int m = sets.firstMembership(column); m >= 0; m = sets.nextMembership(column, m)) {
      int set = sets.setOf(m);
      for (int position : sets.positions(set)) {
        int other = sets.column(set, position);
        if (Math.abs(position - sets.positionOf(m)) >= sets.type(set)) {
          if (excludesZero(other)) {
            return false;
          }
          double zero = Inexact.clamp(0, bound(other, Side.LOWER), bound(other, Side.UPPER));
          tighten(other, Side.LOWER, zero);
          tighten(other, Side.UPPER, zero);
        }
      }
    }
    return true;
  }

  private boolean excludesZero(int column) {
    return bound(column, Side.LOWER) > Tolerances.INTEGRALITY
        || bound(column, Side.UPPER) < -Tolerances.INTEGRALITY;
  }

  /** What one side of a row says, given the activity that is farthest from it. */
  private boolean follow(int row, Side side) {
    double room = slacks.slack(side.of(row));
    double noise = Tolerances.ROUNDING * slacks.scale(row);
    boolean bounded = slacks.infiniteTerms(side.of(row)) == 0;
    if (bounded && room < -Tolerances.FEASIBILITY * (1 + slacks.scale(row))) {
      return false;
    }
    // A shortfall too fine to call proves nothing, about the row or about its columns.
    if (!slacks.isTight(side.of(row)) || (bounded && room < -noise)) {
      return true;
    }
    problem.spend(matrix.rowLength(row));
    for (int e = matrix.firstInRow(row); e >= 0; e = matrix.nextInRow(e)) {
      int column = matrix.column(e);
      double size = Math.abs(matrix.value(e));
      Side towards = side.times(matrix.value(e));
      double from = bound(column, towards.opposite());
      double range = towards.sign() * (bound(column, towards) - from);
      if (bounded ? size * range > room && range > 0 : Double.isInfinite(from)) {
        double implied = reach(column, towards, bounded ? from : 0, room / size, noise / size);
        if (isWorthFollowing(column, towards, implied, range)) {
          tighten(column, towards, implied);
        }
      }
    }
    return true;
  }

  /** The bound that a column gets if it can move only so far, give or take the noise. */
  private double reach(int column, Side towards, double from, double distance, double noise) {
    if (problem.isInteger(column)) {
      double allowance = Tolerances.INTEGRALITY + noise;
      return Inexact.roundInwards(from + towards.sign() * distance, towards, allowance);
    }
    if (noise > Tolerances.PRESOLVE_FEASIBILITY) {
      return bound(column, towards);
    }
    double bound = from + (Math.abs(distance) <= noise ? 0 : towards.sign() * distance);
    return Math.abs(bound) <= noise ? 0 : bound;
  }

  private boolean isWorthFollowing(int column, Side side, double implied, double range) {
    double gain = side.sign() * (bound(column, side) - implied);
    double least =
        problem.isInteger(column) ? 0 : LEAST_GAIN * Math.min(range, 1 + Math.abs(implied));
    return gain > least && Math.abs(implied) < Bounds.LARGEST_BOUND;
  }

  private boolean tighten(int column, Side side, double bound) {
    if (side.sign() * (bound - bound(column, side.opposite())) < 0) {
      return false;
    }
    if (side.sign() * (bound(column, side) - bound) > 0) {
      if (changed.size() == earlier.length) {
        earlier = Arrays.copyOf(earlier, 2 * earlier.length);
      }
      earlier[changed.size()] = bound(column, side);
      changed.add(side.of(column));
      move(column, side, bound, true);
    }
    return true;
  }

  private void move(int column, Side side, double bound, boolean tighter) {
    double old = bound(column, side);
    bounds[side.of(column)] = bound;
    for (int e = matrix.firstInColumn(column); e >= 0; e = matrix.nextInColumn(e)) {
      int moved = slacks.move(matrix.row(e), matrix.value(e), side, old, bound);
      if (tighter && moved >= 0) {
        dueRows.add(moved);
      }
    }
    problem.spend(matrix.columnLength(column));
  }
}
