package dev.taut.runtime.analysis.quick;

import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.util.BitSet;

/** Groups rows that look like multiples of each other, and knows the tightest of each group. */
final class Twins {
  private static final long MIX = 0x9E3779B97F4A7C15L;

  private final Problem problem;
  private final int[] groups;
  private final double[] pivots;
  private final int[] tightest;

  /** Of equally tight rows, one that is not to go first is preferred. */
  Twins(Problem problem, BitSet deleted, BitSet first) {
    this.problem = problem;
    int rows = problem.rows();
    groups = new int[rows];
    pivots = new double[rows];
    tightest = new int[2 * rows];
    long[] hashes = new long[rows];
    int[] table = new int[Integer.highestOneBit(rows + 1) * 4];
    for (int row = deleted.nextClearBit(0); row < rows; row = deleted.nextClearBit(row + 1)) {
      hashes[row] = hash(row);
      int slot = (int) (hashes[row] >>> 33) & (table.length - 1);
      while (table[slot] != 0 && hashes[table[slot] - 1] != hashes[row]) {
        slot = (slot + 1) & (table.length - 1);
      }
      table[slot] = table[slot] == 0 ? row + 1 : table[slot];
      groups[row] = table[slot] - 1;
      for (int direction = -1; direction <= 1; direction += 2) {
        int best = Fact.slot(groups[row], direction);
        double gain = scaledSide(tightest[best], direction) - scaledSide(row, direction);
        double noise = Tolerances.ROUNDING * Math.abs(scaledSide(row, direction));
        boolean takesOver = first.get(tightest[best]) && !first.get(row) && !(gain < -noise);
        if (groups[row] == row || gain > noise || takesOver) {
          tightest[best] = row;
        }
      }
    }
  }

  /** The first row of the group that is tightest in the direction of this side. */
  int tightest(int row, int sign) {
    return tightest[Fact.slot(groups[row], pivots[row] > 0 ? sign : -sign)];
  }

  private double scaledSide(int row, int direction) {
    boolean upper = direction * pivots[row] > 0;
    return (upper ? problem.rowUpper(row) : -problem.rowLower(row)) / Math.abs(pivots[row]);
  }

  /** Does not depend on the row's scale or the order of its entries. */
  private long hash(int row) {
    SparseMatrix matrix = problem.byRow();
    int first = Integer.MAX_VALUE;
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      if (matrix.index(k) < first) {
        first = matrix.index(k);
        pivots[row] = matrix.value(k);
      }
    }
    long hash = 0;
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      long ratio = Float.floatToIntBits((float) (matrix.value(k) / pivots[row]));
      long mixed = ((ratio << 32) + matrix.index(k)) * MIX;
      hash += (mixed ^ (mixed >>> 29)) * MIX;
    }
    return hash;
  }
}
