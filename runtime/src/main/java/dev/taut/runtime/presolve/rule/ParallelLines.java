package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.presolve.work.IntList;
import dev.taut.runtime.presolve.work.LineSet;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.WorkingProblem;
import java.util.Arrays;

/** Finds rows, or columns, that are multiples of each other, by a hash that ignores scale. */
final class ParallelLines {
  /** A line is compared with no more than so many earlier ones of its hash. */
  private static final int MOST_RIVALS = 8;

  /** Ratios that differ only in this many last bits nearly always hash alike. */
  private static final int IGNORED_BITS = 24;

  private static final long MIXER = 0x9E3779B97F4A7C15L;

  /** Hears of two lines where the second is the first times a factor. */
  interface Merger {
    void merge(int first, int second, double factor);
  }

  private final WorkingProblem problem;
  private final LinkedMatrix matrix;
  private final boolean rows;
  private final LineSet lines;
  private final double[] dense;

  private ParallelLines(WorkingProblem problem, boolean rows) {
    this.problem = problem;
    this.rows = rows;
    matrix = problem.matrix();
    lines = rows ? problem.rows() : problem.columns();
    dense = new double[(rows ? problem.columns() : problem.rows()).capacity()];
  }

  static void forRows(WorkingProblem problem, Merger merger) {
    new ParallelLines(problem, true).find(merger);
  }

  static void forColumns(WorkingProblem problem, Merger merger) {
    new ParallelLines(problem, false).find(merger);
  }

  private void find(Merger merger) {
    int[] live = lines.live();
    long[] hashed = withRivals(live);
    problem.spend(matrix.nonzeros());
    Arrays.sort(hashed);
    IntList rivals = new IntList();
    for (int k = 0; k < hashed.length; k++) {
      if (k > 0 && Keys.key(hashed[k]) != Keys.key(hashed[k - 1])) {
        rivals.clear();
      }
      int line = Keys.line(hashed[k]);
      int oldest = Math.max(0, rivals.size() - MOST_RIVALS);
      for (int r = rivals.size() - 1; r >= oldest && lines.contains(line); r--) {
        double factor = lines.contains(rivals.get(r)) ? factor(rivals.get(r), line) : 0;
        if (factor != 0) {
          merger.merge(rivals.get(r), line, factor);
        }
      }
      if (lines.contains(line)) {
        rivals.add(line);
      }
    }
  }

  /** The lines with their hashes, but for most of those whose hash no other has. */
  private long[] withRivals(int[] live) {
    int[] hashes = new int[live.length];
    byte[] counts = new byte[Math.min(1 << 26, Integer.highestOneBit(live.length + 1)) * 16];
    for (int k = 0; k < live.length; k++) {
      hashes[k] = hash(live[k]);
      int bucket = hashes[k] & (counts.length - 1);
      counts[bucket] = (byte) Math.min(2, counts[bucket] + 1);
    }
    long[] hashed = new long[live.length];
    int size = 0;
    for (int k = 0; k < live.length; k++) {
      if (counts[hashes[k] & (counts.length - 1)] > 1) {
        hashed[size++] = Keys.of(hashes[k], live[k]);
      }
    }
    return Arrays.copyOf(hashed, size);
  }

  private int hash(int line) {
    int least = Integer.MAX_VALUE;
    double unit = 1;
    for (int entry = first(line); entry >= 0; entry = next(entry)) {
      if (index(entry) < least) {
        least = index(entry);
        unit = matrix.value(entry);
      }
    }
    long hash = 0;
    for (int entry = first(line); entry >= 0; entry = next(entry)) {
      long bits = Double.doubleToRawLongBits(matrix.value(entry) / unit);
      long rounded = (bits + (1L << (IGNORED_BITS - 1))) >>> IGNORED_BITS;
      long mixed = (rounded * MIXER + index(entry)) * MIXER;
      hash += (mixed ^ (mixed >>> Integer.SIZE)) * MIXER;
    }
    return Long.hashCode(hash);
  }

  /**
   * What the first line is multiplied by to give the second, or zero if there is no such number.
   */
  private double factor(int one, int other) {
    if (length(one) != length(other) || length(one) == 0) {
      return 0;
    }
    for (int entry = first(one); entry >= 0; entry = next(entry)) {
      dense[index(entry)] = matrix.value(entry);
    }
    double factor = matrix.value(first(other)) / dense[index(first(other))];
    boolean parallel = Double.isFinite(factor);
    for (int entry = first(other); entry >= 0 && parallel; entry = next(entry)) {
      parallel = Inexact.same(matrix.value(entry), factor * dense[index(entry)]);
    }
    for (int entry = first(one); entry >= 0; entry = next(entry)) {
      dense[index(entry)] = 0;
    }
    return parallel ? factor : 0;
  }

  private int first(int line) {
    return rows ? matrix.firstInRow(line) : matrix.firstInColumn(line);
  }

  private int next(int entry) {
    return rows ? matrix.nextInRow(entry) : matrix.nextInColumn(entry);
  }

  private int index(int entry) {
    return rows ? matrix.column(entry) : matrix.row(entry);
  }

  private int length(int line) {
    return rows ? matrix.rowLength(line) : matrix.columnLength(line);
  }
}
