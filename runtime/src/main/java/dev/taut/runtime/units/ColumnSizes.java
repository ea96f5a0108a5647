package dev.taut.runtime.units;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.Arrays;

/**
 * Estimates the size of each continuous column's values, as a binary exponent.
 *
 * <p>Sizes spread from the sides and bounds through the matrix, breadth first, on the assumption
 * that the terms of a row are alike. So a change of a column's unit changes its size by just that
 * much, and a change of a row's unit changes nothing.
 */
final class ColumnSizes {
  private static final int UNKNOWN = Integer.MAX_VALUE;

  /** A side that asks less than this of a column may be rounding noise in the data. */
  private static final double FAINT = 1e-9;

  /** Where a size can come from, the most reliable first. */
  private enum Clue {
    /** A side or bound that zero does not meet. */
    DEMAND,
    /** Any other side. It may be a huge number that stands for no limit. */
    SIDE,
    BOUND,
    FAINT,
    /** The entry of an integer column, which may be a big-M. */
    SWITCH
  }

  private final Problem problem;
  private final int rows;

  /** The rows, then the columns. */
  private final int[] sizes;

  private final int[] queue;
  private final boolean[] queued;
  private final Exponents votes = new Exponents();
  private int head;
  private int tail;

  private ColumnSizes(Problem problem) {
    this.problem = problem;
    rows = problem.rows();
    sizes = new int[rows + problem.columns()];
    queue = new int[sizes.length];
    queued = new boolean[sizes.length];
    Arrays.fill(sizes, UNKNOWN);
  }

  /** An integer column has the size 0. */
  static int[] of(Problem problem) {
    return new ColumnSizes(problem).estimate();
  }

  private int[] estimate() {
    for (Clue clue : Clue.values()) {
      for (int line = 0; line < sizes.length; line++) {
        if (isOpen(line)) {
          seed(line, size(line, clue));
        }
      }
      spread();
    }
    seedByCosts();
    int[] columns = Arrays.copyOfRange(sizes, rows, sizes.length);
    Arrays.setAll(columns, column -> columns[column] == UNKNOWN ? 0 : columns[column]);
    return columns;
  }

  /** What is left are cones, which have no size of their own. They get the objective's. */
  private void seedByCosts() {
    votes.clear();
    for (int column = 0; column < problem.columns(); column++) {
      if (problem.cost(column) != 0 && !isOpen(rows + column)) {
        int size = problem.isInteger(column) ? 0 : sizes[rows + column];
        votes.add(Math.getExponent(problem.cost(column)) + size);
      }
    }
    int term = votes.isEmpty() ? 0 : votes.lowerMedian();
    for (int column = 0; column < problem.columns(); column++) {
      if (problem.cost(column) != 0 && isOpen(rows + column)) {
        seed(rows + column, term - Math.getExponent(problem.cost(column)));
        spread();
      }
    }
    for (int line = rows; line < sizes.length; line++) {
      if (isOpen(line)) {
        seed(line, 0);
        spread();
      }
    }
  }

  private boolean isOpen(int line) {
    return !queued[line] && (line < rows || !problem.isInteger(line - rows));
  }

  private void seed(int line, int size) {
    if (size != UNKNOWN) {
      sizes[line] = size;
      queued[line] = true;
      queue[tail++] = line;
    }
  }

  private void spread() {
    for (; head < tail; head++) {
      int line = queue[head];
      SparseMatrix matrix = line < rows ? problem.byRow() : problem.byColumn();
      int own = line < rows ? line : line - rows;
      boolean listens = sizes[line] == UNKNOWN;
      votes.clear();
      for (int k = matrix.start(own); k < matrix.end(own); k++) {
        int other = line < rows ? rows + matrix.index(k) : matrix.index(k);
        if (listens && sizes[other] != UNKNOWN) {
          votes.add(sizes[other] + (line < rows ? 1 : -1) * Math.getExponent(matrix.value(k)));
        } else if (isOpen(other)) {
          queued[other] = true;
          queue[tail++] = other;
        }
      }
      if (listens) {
        int limit = size(line, line < rows ? Clue.SIDE : Clue.BOUND);
        sizes[line] = Math.min(votes.lowerMedian(), limit);
      }
    }
  }

  /** What one kind of clue says of a line. */
  private int size(int line, Clue clue) {
    boolean isRow = line < rows;
    double lower = isRow ? problem.rowLower(line) : problem.columnLower(line - rows);
    double upper = isRow ? problem.rowUpper(line) : problem.columnUpper(line - rows);
    double limit = Math.min(nonzeroSize(lower), nonzeroSize(upper));
    if (clue == Clue.SWITCH) {
      return exponent(isRow ? Math.min(limit, leastSwitch(line)) : limit);
    }
    if (Double.isInfinite(limit) || (clue == Clue.DEMAND && lower <= 0 && upper >= 0)) {
      return UNKNOWN;
    }
    boolean isFaint = limit < FAINT * (isRow ? largestEntry(line) : 1);
    boolean applies =
        switch (clue) {
          case DEMAND -> !isFaint;
          case SIDE -> !isFaint && isRow && Double.isInfinite(leastSwitch(line));
          case BOUND -> !isFaint && !isRow;
          case FAINT, SWITCH -> isFaint;
        };
    return applies ? exponent(limit) : UNKNOWN;
  }

  private double largestEntry(int row) {
    SparseMatrix matrix = problem.byRow();
    double largest = 0;
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      if (!problem.isInteger(matrix.index(k))) {
        largest = Math.max(largest, Math.abs(matrix.value(k)));
      }
    }
    return largest;
  }

  private double leastSwitch(int row) {
    SparseMatrix matrix = problem.byRow();
    double least = Double.POSITIVE_INFINITY;
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      if (problem.isInteger(matrix.index(k))) {
        least = Math.min(least, Math.abs(matrix.value(k)));
      }
    }
    return least;
  }

  private static double nonzeroSize(double limit) {
    return limit == 0 ? Double.POSITIVE_INFINITY : Math.abs(limit);
  }

  private static int exponent(double size) {
    return Double.isInfinite(size) ? UNKNOWN : Math.getExponent(size);
  }
}
