package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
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

  private static final double LARGEST_BOUND = 1e8;

  /** Ends a trial in which rows keep tightening each other's columns. */
  private static final int MOST_STEPS = 2000;

  private final WorkingProblem problem;
  private final LinkedMatrix matrix;
  private final double[] bounds;

  // The extreme activities, by Side.of. They change step by step, so the scale keeps the size of
  // the largest numbers that have been in them.
  private final double[] sums;
  private final int[] infiniteTerms;
  private final double[] scales;

  /** The widest range of a term in each row. A row with that much room tightens nothing. */
  private final double[] widest;

  private final IndexQueue dueRows;
  private final IntList changed = new IntList();
  private double[] earlier = new double[64];
  private int setsHaveSeen;

  TrialBounds(WorkingProblem problem) {
    this.problem = problem;
    matrix = problem.matrix();
    bounds = problem.copyBounds();
    int rows = problem.rows().capacity();
    sums = new double[2 * rows];
    infiniteTerms = new int[2 * rows];
    scales = new double[rows];
    widest = new double[rows];
    dueRows = new IndexQueue(2 * rows);
    for (int row : problem.rows().live()) {
      scales[row] = problem.shiftOfSides(row);
      for (int e = matrix.firstInRow(row); e >= 0; e = matrix.nextInRow(e)) {
        double least = problem.activities().term(e, Side.LOWER);
        double greatest = problem.activities().term(e, Side.UPPER);
        addTerm(row, Side.LOWER, least, 1);
        addTerm(row, Side.UPPER, greatest, 1);
        widest[row] = Math.max(widest[row], greatest - least);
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
    int far = side.opposite().of(row);
    double room = side.sign() * (problem.side(row, side) - sums[far]);
    double noise = Tolerances.ROUNDING * scales[row];
    if (infiniteTerms[far] == 0 && room < -Tolerances.FEASIBILITY * (1 + scales[row])) {
      return false;
    }
    // A shortfall too fine to call proves nothing, about the row or about its columns.
    if (infiniteTerms[far] > 1
        || (infiniteTerms[far] == 0 && (room >= widest[row] || room < -noise))) {
      return true;
    }
    problem.spend(matrix.rowLength(row));
    boolean bounded = infiniteTerms[far] == 0;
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
    return gain > least && Math.abs(implied) < LARGEST_BOUND;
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
    boolean finite = Double.isFinite(old - bound);
    for (int e = matrix.firstInColumn(column); e >= 0; e = matrix.nextInColumn(e)) {
      int row = matrix.row(e);
      double value = matrix.value(e);
      Side extreme = side.times(value);
      if (problem.hasSide(row, extreme.opposite())) {
        if (finite) {
          double change = value * (bound - old);
          sums[extreme.of(row)] += change;
          scales[row] = Math.abs(change) > scales[row] ? Math.abs(change) : scales[row];
        } else {
          addTerm(row, extreme, value * old, -1);
          addTerm(row, extreme, value * bound, 1);
        }
        if (tighter) {
          dueRows.add(extreme.opposite().of(row));
        }
      }
    }
    problem.spend(matrix.columnLength(column));
  }

  private void addTerm(int row, Side extreme, double term, int times) {
    if (Double.isInfinite(term)) {
      infiniteTerms[extreme.of(row)] += times;
    } else {
      sums[extreme.of(row)] += times * term;
      scales[row] =
          Math.max(scales[row], Math.max(Math.abs(term), Math.abs(sums[extreme.of(row)])));
    }
  }
}
