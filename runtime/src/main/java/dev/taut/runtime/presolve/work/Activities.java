package dev.taut.runtime.presolve.work;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.problem.Tolerances;

/**
 * The least and greatest activity of each row within some column bounds. A row is summed afresh
 * when it is asked for after a change, so rounding errors do not pile up.
 */
public final class Activities {
  /** A term this many times the rest is left out by a new sum, since subtraction loses the rest. */
  public static final double DOMINANT = 1e3;

  /** Longer rows are not summed again for the sake of one column. */
  private static final int LONG_ROW = 256;

  /** An integer column that cannot pass its bound by this much cannot pass it at all. */
  private static final double LESS_THAN_A_STEP = 0.99;

  private final WorkingProblem problem;
  private final LinkedMatrix matrix;
  private final double[] bounds;
  private final double[] finiteSums;
  private final double[] magnitudes;
  private final int[] infiniteTerms;
  private final boolean[] current;

  /** The bounds are indexed by {@link Side#of}. Who changes one calls {@link #invalidate}. */
  Activities(WorkingProblem problem, double[] bounds) {
    this.problem = problem;
    this.matrix = problem.matrix();
    this.bounds = bounds;
    int rows = problem.rows().capacity();
    finiteSums = new double[2 * rows];
    magnitudes = new double[2 * rows];
    infiniteTerms = new int[2 * rows];
    current = new boolean[rows];
  }

  private Activities(Activities other, double[] bounds) {
    this.bounds = bounds;
    problem = other.problem;
    matrix = other.matrix;
    finiteSums = other.finiteSums.clone();
    magnitudes = other.magnitudes.clone();
    infiniteTerms = other.infiniteTerms.clone();
    current = other.current.clone();
  }

  /** The same activities over a copy of the bounds, for use while the problem does not change. */
  public Activities copyFor(double[] copyOfBounds) {
    return new Activities(this, copyOfBounds);
  }

  /** Makes a finite bound infinite. This is for a copy. */
  public void dropBound(int column, Side side) {
    for (int entry = matrix.firstInColumn(column); entry >= 0; entry = matrix.nextInColumn(entry)) {
      Side extreme = side.times(matrix.value(entry));
      int at = extreme.of(matrix.row(entry));
      double term = term(entry, extreme);
      if (Math.abs(term) > DOMINANT * (magnitudes[at] - Math.abs(term))) {
        invalidate(matrix.row(entry));
      }
      finiteSums[at] -= term;
      magnitudes[at] -= Math.abs(term);
      infiniteTerms[at]++;
    }
    bounds[side.of(column)] = side.infinity();
  }

  void invalidate(int row) {
    current[row] = false;
  }

  /** The least or the greatest activity. */
  public double extreme(int row, Side side) {
    refresh(row);
    return infiniteTerms[side.of(row)] > 0 ? side.infinity() : finiteSums[side.of(row)];
  }

  /** The least or the greatest activity of an entry's row without that entry. */
  public double extremeWithout(int entry, Side side) {
    int row = matrix.row(entry);
    refresh(row);
    int at = side.of(row);
    double term = term(entry, side);
    if (Double.isInfinite(term)) {
      return infiniteTerms[at] > 1 ? side.infinity() : finiteSums[at];
    }
    if (infiniteTerms[at] > 0) {
      return side.infinity();
    }
    if (Math.abs(term) <= DOMINANT * (magnitudes[at] - Math.abs(term))) {
      return Inexact.sum(finiteSums[at], -term);
    }
    double sum = 0;
    for (int other = matrix.firstInRow(row); other >= 0; other = matrix.nextInRow(other)) {
      sum += other == entry ? 0 : term(other, side);
    }
    return sum;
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
      if (isCheap(matrix.row(entry)) && implies(entry, side)) {
        return entry;
      }
    }
    return LinkedMatrix.NONE;
  }

  /** Whether a bound is missing, or some row makes it needless. */
  public boolean isFree(int column, Side side) {
    return Double.isInfinite(bounds[side.of(column)]) || findImplying(column, side) >= 0;
  }

  /** Sums every row now, so that {@link #findImplying} also sees the long ones. */
  public void refreshAll() {
    for (int row : problem.rows().live()) {
      refresh(row);
    }
  }

  /** The size of the numbers that went into an extreme activity and into the row's sides. */
  public double scale(int row, Side side) {
    refresh(row);
    return magnitudes[side.of(row)] + problem.shiftOfSides(row);
  }

  /** How far rounding may have moved an extreme activity against the row's sides. */
  public double noise(int row, Side side) {
    return Tolerances.ROUNDING * scale(row, side);
  }

  /** The least or the greatest value of one entry times its column. */
  public double term(int entry, Side side) {
    double coefficient = matrix.value(entry);
    return coefficient * bounds[side.times(coefficient).of(matrix.column(entry))];
  }

  private boolean isCheap(int row) {
    return current[row] || matrix.rowLength(row) <= LONG_ROW;
  }

  private void refresh(int row) {
    if (!current[row]) {
      current[row] = true;
      sum(row, Side.LOWER);
      sum(row, Side.UPPER);
      problem.spend(matrix.rowLength(row));
    }
  }

  private void sum(int row, Side side) {
    double sum = 0;
    double magnitude = 0;
    int infinite = 0;
    for (int entry = matrix.firstInRow(row); entry >= 0; entry = matrix.nextInRow(entry)) {
      double term = term(entry, side);
      if (Double.isInfinite(term)) {
        infinite++;
      } else {
        sum += term;
        magnitude += Math.abs(term);
      }
    }
    finiteSums[side.of(row)] = sum;
    magnitudes[side.of(row)] = magnitude;
    infiniteTerms[side.of(row)] = infinite;
  }
}
