package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.presolve.work.IntList;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.Numbers;
import dev.taut.runtime.presolve.work.Side;
import dev.taut.runtime.presolve.work.WorkingProblem;

/**
 * Klein and Holm's comparison of columns (theorem 3.1). If a step of one column towards its bound,
 * with a step of another that is free to take it, loses at no possible prices, the first column
 * goes to that bound.
 */
final class DominatedColumns implements Rule.Sweep {
  private static final int VISITS = 20;

  @Override
  public void apply(WorkingProblem problem) {
    new Search(problem, problem.workLimit(VISITS)).run();
  }

  private static final class Search {
    private final WorkingProblem problem;
    private final LinkedMatrix matrix;
    private final long limit;
    private final PriceBounds prices;
    private final PriceCeilings ceilings;

    // For each column and direction, a bit for each row that a step strains without limit on the
    // price, and for each row that it relieves. A pair must relieve what it strains.
    private final long[] strains;
    private final long[] relieves;

    /** The free column's step in each row, and zero elsewhere. */
    private final double[] step;

    private final int[] seenAt;
    private int comparisons;

    Search(WorkingProblem problem, long limit) {
      this.problem = problem;
      this.limit = limit;
      matrix = problem.matrix();
      prices = new PriceBounds(problem, limit);
      ceilings = new PriceCeilings(problem);
      strains = new long[2 * problem.columns().capacity()];
      relieves = new long[strains.length];
      step = new double[problem.rows().capacity()];
      seenAt = new int[step.length];
    }

    void run() {
      int[] columns = problem.columns().live();
      for (int column : columns) {
        if (matrix.columnLength(column) == 1) {
          prices.tightenBy(column);
        }
      }
      for (int column : columns) {
        sign(column);
      }
      for (int k = 0; k < columns.length && problem.mayWork(limit); k++) {
        for (Side towards : Side.BOTH) {
          if (prices.isFree(columns[k], towards) && matrix.columnLength(columns[k]) > 0) {
            compareWithOthers(columns[k], towards);
          }
        }
      }
      prices.commit(new IntList());
    }

    private void sign(int column) {
      for (int e = matrix.firstInColumn(column); e >= 0; e = matrix.nextInColumn(e)) {
        int row = matrix.row(e);
        for (Side pressed : Side.BOTH) {
          if (Double.isInfinite(worstPrice(row, pressed))) {
            long bit = 1L << (pressed.of(row) % (Long.SIZE - 3));
            Side towards = pressed.times(matrix.value(e));
            strains[towards.of(column)] |= bit;
            relieves[towards.opposite().of(column)] |= bit;
          }
        }
      }
    }

    /** The price at which moving a row's activity towards a side gains least. */
    private double worstPrice(int row, Side towards) {
      double bound = prices.price(row, towards.opposite());
      return Double.isInfinite(bound) ? -towards.sign() * ceilings.of(row) : bound;
    }

    private void compareWithOthers(int free, Side towards) {
      int pivot = narrowestEntry(free, towards);
      if (pivot < 0) {
        return;
      }
      for (int e = matrix.firstInColumn(free); e >= 0; e = matrix.nextInColumn(e)) {
        step[matrix.row(e)] = towards.sign() * matrix.value(e);
      }
      int row = matrix.row(pivot);
      long strained = strains[towards.of(free)];
      long relieved = relieves[towards.of(free)];
      for (int e = matrix.firstInRow(row); e >= 0; e = matrix.nextInRow(e)) {
        int other = matrix.column(e);
        Side way = Side.LOWER.times(step[row] * matrix.value(e));
        if (e != pivot
            && (strained & ~relieves[way.of(other)]) == 0
            && (strains[way.of(other)] & ~relieved) == 0
            && (problem.isInteger(other) || !problem.isInteger(free))
            && prices.mayFix(other, way)) {
          double ratio = Math.abs(matrix.value(e) / step[row]);
          boolean scalable = !problem.isInteger(free) || Numbers.isWhole(ratio);
          if (!fixes(free, towards, 1, other, way) && scalable && ratio != 1) {
            fixes(free, towards, ratio, other, way);
          }
        }
      }
      problem.spend(matrix.rowLength(row));
      for (int e = matrix.firstInColumn(free); e >= 0; e = matrix.nextInColumn(e)) {
        step[matrix.row(e)] = 0;
      }
    }

    /** The other column has to relieve each row that the free one strains: take the shortest. */
    private int narrowestEntry(int free, Side towards) {
      int best = LinkedMatrix.NONE;
      long least = Long.MAX_VALUE;
      for (int e = matrix.firstInColumn(free); e >= 0; e = matrix.nextInColumn(e)) {
        boolean priced = Double.isFinite(worstPrice(matrix.row(e), towards.times(matrix.value(e))));
        long width = matrix.rowLength(matrix.row(e)) + (priced ? (long) Integer.MAX_VALUE : 0);
        if (problem.locks(e, towards) && width < least) {
          best = e;
          least = width;
        }
      }
      return best;
    }

    /** Tries a unit step of the other column with so many of the free one. */
    private boolean fixes(int free, Side towards, double ratio, int other, Side way) {
      double gain = leastGain(free, towards, ratio, other, way);
      if (gain < 0 || prices.isWitness(other) || !prices.fix(other, way, gain)) {
        return false;
      }
      prices.relyOn(free);
      for (Side side : Side.BOTH) {
        prices.relyOnPricesOf(free, side);
        prices.relyOnPricesOf(other, side);
      }

      return true;
    }

    private double leastGain(int free, Side towards, double ratio, int other, Side way) {
      if (!ceilings.surviveFixing(other, way)) {
        return Double.NEGATIVE_INFINITY;
      }
      double freeCost = ratio * towards.sign() * problem.cost(free);
      double gain = -freeCost - way.sign() * problem.cost(other);
      double magnitude = Math.abs(freeCost);
      comparisons++;
      for (int e = matrix.firstInColumn(other); e >= 0; e = matrix.nextInColumn(e)) {
        int row = matrix.row(e);
        double term = worth(row, Numbers.sum(way.sign() * matrix.value(e), ratio * step[row]));
        problem.spend(1);
        if (Double.isInfinite(term)) {
          return term;
        }
        seenAt[row] = comparisons;
        gain += term;
        magnitude += Math.abs(term);
      }
      for (int e = matrix.firstInColumn(free); e >= 0; e = matrix.nextInColumn(e)) {
        int row = matrix.row(e);
        double term = seenAt[row] == comparisons ? 0 : worth(row, ratio * step[row]);
        gain += term;
        magnitude += Math.abs(term);
      }
      problem.spend(matrix.columnLength(free));
      return Numbers.clean(gain, magnitude);
    }

    private double worth(int row, double change) {
      return change == 0 ? 0 : change * worstPrice(row, Side.UPPER.times(change));
    }
  }
}
