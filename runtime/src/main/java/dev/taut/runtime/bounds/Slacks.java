package dev.taut.runtime.bounds;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;

/**
 * For every side of every row, the limit less the least activity, kept up to date as bounds move. A
 * side goes by {@link Side#of}. Rounding errors add up, in proportion to {@link #scale}.
 */
public final class Slacks {
  private final double[] limits;
  private final double[] finiteSums;
  private final int[] infiniteTerms;
  private final double[] scales;
  private final double[] widestTerms;

  public Slacks(int rows) {
    limits = new double[2 * rows];
    finiteSums = new double[2 * rows];
    infiniteTerms = new int[2 * rows];
    scales = new double[rows];
    widestTerms = new double[rows];
  }

  public Slacks(Problem problem, Bounds bounds) {
    this(problem.rows());
    SparseMatrix matrix = problem.byRow();
    for (int row = 0; row < problem.rows(); row++) {
      addRow(row, problem.rowLower(row), problem.rowUpper(row), 0);
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        int column = matrix.index(k);
        addEntry(
            row, bounds.least(column, matrix.value(k)), -bounds.least(column, -matrix.value(k)));
      }
    }
  }

  /** The scale is the size of the numbers that went into the sides. */
  public void addRow(int row, double lower, double upper, double scale) {
    limits[Side.LOWER.of(row)] = -lower;
    limits[Side.UPPER.of(row)] = upper;
    scales[row] = scale;
  }

  public void addEntry(int row, double least, double greatest) {
    addTerm(Side.UPPER.of(row), least, 1);
    addTerm(Side.LOWER.of(row), -greatest, 1);
    widestTerms[row] = Math.max(widestTerms[row], greatest - least);
  }

  /** Follows a change to one bound of an entry's column. Gives the side affected, or -1. */
  public int move(int row, double coefficient, Side bound, double from, double to) {
    Side side = bound.times(-coefficient);
    int at = side.of(row);
    if (limits[at] == Double.POSITIVE_INFINITY) {
      return -1;
    }
    double change = side.sign() * coefficient * (to - from);
    if (Double.isFinite(change)) {
      finiteSums[at] += change;
      scales[row] = Math.abs(change) > scales[row] ? Math.abs(change) : scales[row];
    } else {
      addTerm(at, side.sign() * coefficient * from, -1);
      addTerm(at, side.sign() * coefficient * to, 1);
    }
    return at;
  }

  /** The {@code b} in {@code sign * row <= b}. */
  public double limit(int side) {
    return limits[side];
  }

  /** Moves a limit that is finite. */
  public void setLimit(int side, double limit) {
    limits[side] = limit;
  }

  /** The limit less the finite terms of the least activity. */
  public double slack(int side) {
    return limits[side] - finiteSums[side];
  }

  public int infiniteTerms(int side) {
    return infiniteTerms[side];
  }

  /** The size of the largest number that has been in the row's sums. */
  public double scale(int row) {
    return scales[row];
  }

  /** Whether the side may bound some column. With more slack than any term's range, it cannot. */
  public boolean isTight(int side) {
    return infiniteTerms[side] == 1
        || (infiniteTerms[side] == 0 && slack(side) < widestTerms[Side.lineAt(side)]);
  }

  private void addTerm(int side, double term, int times) {
    if (Double.isInfinite(term)) {
      infiniteTerms[side] += times;
    } else {
      finiteSums[side] += times * term;
      int row = Side.lineAt(side);
      scales[row] = Math.max(scales[row], Math.max(Math.abs(term), Math.abs(finiteSums[side])));
    }
  }
}
