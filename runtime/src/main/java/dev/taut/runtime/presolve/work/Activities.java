package dev.taut.runtime.presolve.work;

import dev.taut.runtime.bounds.Activity;
import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.problem.Tolerances;
import org.jspecify.annotations.Nullable;

/**
 * The least and greatest activity of each row within some column bounds. A row is summed afresh
 * when it is asked for after a change, so rounding errors do not pile up.
 */
public final class Activities {
  /** Longer rows are not summed again for the sake of one column. */
  private static final int LONG_ROW = 256;

  /** An integer column that cannot pass its bound by this much cannot pass it at all. */
  private static final double LESS_THAN_A_STEP = 0.99;

  private final WorkingProblem problem;
  private final LinkedMatrix matrix;
  private final double[] bounds;

  /** By {@link Side#of}; null where the row has changed. */
  private final @Nullable Activity[] sums;

  /** The bounds are indexed by {@link Side#of}. Who changes one calls {@link #invalidate}. */
  Activities(WorkingProblem problem, double[] bounds) {
    this(problem, bounds, new Activity[2 * problem.rows().capacity()]);
  }

  private Activities(WorkingProblem problem, double[] bounds, @Nullable Activity[] sums) {
    this.problem = problem;
    this.matrix = problem.matrix();
    this.bounds = bounds;
    this.sums = sums;
  }

  /** The same activities over a copy of the bounds, for use while the problem does not change. */
  public Activities copyFor(double[] copyOfBounds) {
    return new Activities(problem, copyOfBounds, sums.clone());
  }

  /** Makes a finite bound infinite. This is for a copy. */
  public void dropBound(int column, Side side) {
    for (int entry = matrix.firstInColumn(column); entry >= 0; entry = matrix.nextInColumn(entry)) {
      Side extreme = side.times(matrix.value(entry));
      int at = extreme.of(matrix.row(entry));
      Activity sum = sums[at];
      sums[at] = sum == null ? null : sum.replacing(term(entry, extreme), extreme.infinity());
    }
    bounds[side.of(column)] = side.infinity();
  }

  void invalidate(int row) {
    sums[Side.LOWER.of(row)] = null;
    sums[Side.UPPER.of(row)] = null;
  }

  /** The least or the greatest activity. */
  public double extreme(int row, Side side) {
    return sum(row, side).value();
  }

  /** The least or the greatest activity of an entry's row without that entry. */
  public double extremeWithout(int entry, Side side) {
    Activity sum = sum(matrix.row(entry), side);
    double term = term(entry, side);
    return Inexact.clean(sum.without(term), sum.sizeWithout(term));
  }

  /** The bound that an entry's row and the bounds of its other columns put on its column. */
  public double impliedBound(int entry, Side side) {
    double coefficient = matrix.value(entry);
    Side rowSide = side.times(coefficient);
    double limit = problem.side(matrix.row(entry), rowSide);
    if (Double.isInfinite(limit)) {
      return side.infinity();
    }
    return Inexact.sum(limit, -extremeWithout(entry, rowSide.opposite())) / coefficient;
  }

  /** Whether an entry's row makes a finite bound of its column needless. */
  public boolean implies(int entry, Side side) {
    int column = matrix.column(entry);
    double excess = side.sign() * Inexact.sum(impliedBound(entry, side), -bounds[side.of(column)]);
    return excess <= (problem.isInteger(column) ? LESS_THAN_A_STEP : 0);
  }

  /** An entry whose row makes a finite bound needless, or {@link LinkedMatrix#NONE}. */
  public int findImplying(int column, Side side) {
    for (int entry = matrix.firstInColumn(column); entry >= 0; entry = matrix.nextInColumn(entry)) {
      if (mayImply(entry, side) && implies(entry, side)) {
        return entry;
      }
    }
    return LinkedMatrix.NONE;
  }

  /**
   * By {@link Side#of}, the bounds that some row may imply. This goes by rows, since most of those
   * can be passed over whole.
   */
  public boolean[] mayBeImplied() {
    boolean[] marks = new boolean[bounds.length];
    for (int row : problem.rows().live()) {
      for (Side side : Side.BOTH) {
        Activity rest = sum(row, side.opposite());
        if (problem.hasSide(row, side) && rest.isInformative()) {
          double room = side.sign() * (problem.side(row, side) - rest.value());
          double enough = room - Tolerances.FEASIBILITY * (Math.abs(room) + rest.magnitude());
          for (int entry = matrix.firstInRow(row); entry >= 0; entry = matrix.nextInRow(entry)) {
            int column = matrix.column(entry);
            double range = bounds[Side.UPPER.of(column)] - bounds[Side.LOWER.of(column)];
            marks[side.of(column, matrix.value(entry))] |=
                !(Math.abs(matrix.value(entry)) * (range + (problem.isInteger(column) ? 1 : 0))
                        < enough)
                    && (Double.isFinite(room) || !Double.isFinite(term(entry, side.opposite())));
          }
        }
      }
    }
    return marks;
  }

  /** Whether a bound is missing, or some row makes it needless. */
  public boolean isFree(int column, Side side) {
    return Double.isInfinite(bounds[side.of(column)]) || findImplying(column, side) >= 0;
  }

  /** Sums every row now, so that {@link #findImplying} also sees the long ones. */
  public void refreshAll() {
    for (int row : problem.rows().live()) {
      sum(row, Side.LOWER);
    }
  }

  /** The size of the numbers that went into an extreme activity and into the row's sides. */
  public double scale(int row, Side side) {
    return sum(row, side).magnitude() + problem.shiftOfSides(row);
  }

  /** How far rounding may have moved an extreme activity against the row's sides. */
  public double noise(int row, Side side) {
    return Tolerances.ROUNDING * scale(row, side);
  }

  /** The least or the greatest value of one entry times its column. */
  public double term(int entry, Side side) {
    double coefficient = matrix.value(entry);
    return coefficient * bounds[side.of(matrix.column(entry), coefficient)];
  }

  /** A quick test, which also keeps a long row from being summed again. */
  private boolean mayImply(int entry, Side side) {
    int row = matrix.row(entry);
    Activity rest = sums[side.of(row, -matrix.value(entry))];
    return rest == null
        ? matrix.rowLength(row) <= LONG_ROW
        : problem.locks(entry, side) && rest.isInformative();
  }

  private Activity sum(int row, Side side) {
    Activity known = sums[side.of(row)];
    if (known != null) {
      return known;
    }
    Activity least = new Activity();
    Activity greatest = new Activity();
    for (int entry = matrix.firstInRow(row); entry >= 0; entry = matrix.nextInRow(entry)) {
      least.add(term(entry, Side.LOWER));
      greatest.add(term(entry, Side.UPPER));
    }
    sums[Side.LOWER.of(row)] = least;
    sums[Side.UPPER.of(row)] = greatest;
    problem.spend(matrix.rowLength(row));
    return side == Side.LOWER ? least : greatest;
  }
}
