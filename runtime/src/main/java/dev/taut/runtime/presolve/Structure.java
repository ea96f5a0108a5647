package dev.taut.runtime.presolve;

import dev.taut.runtime.Internal;
import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.presolve.work.IntList;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Rows with a shape that a solver can exploit, found by the greedy methods that Bradley, Brown and
 * Graves describe. Neither set can take one more row, but a larger one may exist.
 *
 * @param gubRows generalised upper bounds: rows that share no column
 * @param networkRows rows with entries of one size that can be signed so that each column has at
 *     most one positive and one negative entry in them
 */
@Internal
public record Structure(int[] gubRows, int[] networkRows) {
  private static final byte POSITIVE = 1;
  private static final byte NEGATIVE = 2;

  public static Structure of(Problem problem) {
    SparseMatrix matrix = problem.byRow();
    int[] rows = byConflicts(problem, row -> matrix.length(row) > 0);
    int[] candidates =
        byConflicts(problem, row -> matrix.length(row) > 0 && isUniform(matrix, row));
    return new Structure(gub(problem, rows), network(problem, candidates));
  }

  private static int[] gub(Problem problem, int[] rows) {
    SparseMatrix matrix = problem.byRow();
    boolean[] taken = new boolean[problem.columns()];
    BitSet chosen = new BitSet();
    for (int row : rows) {
      int k = matrix.start(row);
      while (k < matrix.end(row) && !taken[matrix.index(k)]) {
        k++;
      }
      if (k == matrix.end(row)) {
        chosen.set(row);
        for (k = matrix.start(row); k < matrix.end(row); k++) {
          taken[matrix.index(k)] = true;
        }
      }
    }
    return chosen.stream().toArray();
  }

  /** Grows the network along shared columns, so that each row's sign follows from a neighbour's. */
  private static int[] network(Problem problem, int[] candidates) {
    SparseMatrix matrix = problem.byRow();
    SparseMatrix byColumn = problem.byColumn();
    BitSet waiting = new BitSet();
    Arrays.stream(candidates).forEach(waiting::set);
    byte[] signs = new byte[problem.columns()];
    BitSet chosen = new BitSet();
    IntList queue = new IntList();
    for (int seed : candidates) {
      queue.clear();
      enqueue(seed, waiting, queue);
      for (int next = 0; next < queue.size(); next++) {
        int row = queue.get(next);
        int sign = fits(matrix, row, 1, signs) ? 1 : fits(matrix, row, -1, signs) ? -1 : 0;
        chosen.set(row, sign != 0);
        for (int k = matrix.start(row); sign != 0 && k < matrix.end(row); k++) {
          int column = matrix.index(k);
          for (int i = byColumn.start(column); i < byColumn.end(column); i++) {
            enqueue(byColumn.index(i), waiting, queue);
          }
          signs[column] |= bit(sign * matrix.value(k));
        }
      }
    }
    return chosen.stream().toArray();
  }

  private static void enqueue(int row, BitSet waiting, IntList queue) {
    if (waiting.get(row)) {
      waiting.clear(row);
      queue.add(row);
    }
  }

  private static boolean fits(SparseMatrix matrix, int row, int sign, byte[] signs) {
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      if ((signs[matrix.index(k)] & bit(sign * matrix.value(k))) != 0) {
        return false;
      }
    }
    return true;
  }

  private static byte bit(double value) {
    return value > 0 ? POSITIVE : NEGATIVE;
  }

  private static boolean isUniform(SparseMatrix matrix, int row) {
    double size = Math.abs(matrix.value(matrix.start(row)));
    return IntStream.range(matrix.start(row), matrix.end(row))
        .allMatch(k -> Inexact.same(Math.abs(matrix.value(k)), size));
  }

  /** The eligible rows, first those that share columns with the fewest others. */
  private static int[] byConflicts(Problem problem, IntPredicate eligible) {
    SparseMatrix matrix = problem.byRow();
    int[] rows = IntStream.range(0, problem.rows()).filter(eligible).toArray();
    int[] counts = new int[problem.columns()];
    for (int row : rows) {
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        counts[matrix.index(k)]++;
      }
    }
    long[] keys = new long[rows.length];
    for (int i = 0; i < rows.length; i++) {
      long conflicts = 0;
      for (int k = matrix.start(rows[i]); k < matrix.end(rows[i]); k++) {
        conflicts += counts[matrix.index(k)] - 1;
      }
      keys[i] = conflicts << Integer.SIZE | rows[i];
    }
    return Arrays.stream(keys).sorted().mapToInt(key -> (int) key).toArray();
  }
}
