package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.IntList;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.WorkingProblem;

/**
 * Klein and Holm's comparison of columns (the thesis's theorem 3.1). If a step of one column
 * towards its bound, with a step of another that is free to take it, loses at no possible prices,
 * the first column goes to that bound.
 */
final class DominatedColumns implements Rule.Sweep {
  private static final int VISITS = 6;

  /** The limit grows to this as a tenth of the columns go. */
  private static final int MOST_VISITS = 200;

  @Override
  public void apply(WorkingProblem problem) {
    new Search(problem, problem.workLimit(VISITS)).run();
  }

  private static final class Search {
    private final WorkingProblem problem;
    private final LinkedMatrix matrix;
    private final long reward;
    private final long most;
    private long limit;
    private final PriceBounds prices;
    private final PriceCeilings ceilings;

    // For each column and direction, a bit for each row that a step strains without limit on the
    // price, and for each row that it relieves. A pair must relieve what it strains.
    private final long[] strains;
    private final long[] relieves;

    private final int[] narrowestRows;

    /** By {@link Side#of}, the price at which moving a row's activity that way gains least. */
    private final double[] worstPrices;

    /** The free column's step in each row, and zero elsewhere. */
    private final double[] step;

    private final int[] seenAt;
    private int comparisons;

    Search(WorkingProblem problem, long limit) {
      this.problem = problem;
      this.limit = limit;
      most = problem.workLimit(MOST_VISITS);
      reward = (most - problem.work()) / (1 + problem.columns().count() / 10);
      matrix = problem.matrix();
      prices = new PriceBounds(problem, limit);
      ceilings = new PriceCeilings(problem);
      strains = new long[2 * problem.columns().capacity()];
      relieves = new long[strains.length];
      narrowestRows = new int[strains.length];
      worstPrices = new double[2 * problem.rows().capacity()];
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
      for (int row : problem.rows().live()) {
        for (Side towards : Side.BOTH) {
          double bound = prices.price(row, towards.opposite());
          worstPrices[towards.of(row)] =
              Double.isFinite(bound) ? bound : -towards.sign() * ceilings.of(row);
        }
      }
      for (int column : columns) {
        sign(column);
        narrowestRows[Side.LOWER.of(column)] = narrowestRow(column, Side.LOWER);
        narrowestRows[Side.UPPER.of(column)] = narrowestRow(column, Side.UPPER);
      }
      for (int k = 0; k < columns.length && problem.mayWork(limit); k++) {
        for (Side towards : Side.BOTH) {
          if (prices.isFree(columns[k], towards) && matrix.columnLength(columns[k]) > 0) {
            compareWithOthers(columns[k], towards);
          }
        }
      }
      if (problem.work() >= limit) {
        // Long rows have used up the search. Parallel columns are the likeliest pairs left.
        ParallelLines.forColumns(problem, this::compareParallel);
      }
      prices.commit(new IntList());
    }

    private void compareParallel(int first, int second, double factor) {
      for (Side towards : Side.BOTH) {
        compareParallel(first, towards, second, factor);
        compareParallel(second, towards, first, 1 / factor);
      }
    }

    private void compareParallel(int free, Side towards, int other, double factor) {
      Side way = towards.opposite().times(factor);
      if (prices.isFree(free, towards)
          && prices.mayFix(other, way)
          && (!problem.isInteger(free) || (problem.isInteger(other) && Inexact.isWhole(factor)))) {
        setStep(free, towards.sign());
        fixes(free, towards, Math.abs(factor), other, way);
        setStep(free, 0);
      }
    }

    private void setStep(int free, int size) {
      for (int e = matrix.firstInColumn(free); e >= 0; e = matrix.nextInColumn(e)) {
        step[matrix.row(e)] = size * matrix.value(e);
      }
    }

    private void sign(int column) {
      for (int e = matrix.firstInColumn(column); e >= 0; e = matrix.nextInColumn(e)) {
        int row = matrix.row(e);
        long ofLower = bit(Side.LOWER.of(row));
        long ofUpper = bit(Side.UPPER.of(row));
        int raising = Side.UPPER.of(column, matrix.value(e));
        int lowering = Side.LOWER.of(column, matrix.value(e));
        strains[raising] |= ofUpper;
        relieves[lowering] |= ofUpper;
        strains[lowering] |= ofLower;
        relieves[raising] |= ofLower;
      }
    }

    private long bit(int sideOfRow) {
      return Double.isFinite(worstPrices[sideOfRow]) ? 0 : 1L << (sideOfRow % (Long.SIZE - 3));
    }

    /** Each column of a pair has to relieve the rows that the other strains. */
    private void compareWithOthers(int free, Side towards) {
      setStep(free, towards.sign());
      int narrowest = narrowestRows[towards.of(free)];
      if (narrowest >= 0) {
        compareInRow(free, towards, narrowest, false);
      } else {
        for (int e = matrix.firstInColumn(free); e >= 0; e = matrix.nextInColumn(e)) {
          compareInRow(free, towards, matrix.row(e), true);
        }
      }
      setStep(free, 0);
    }

    private void compareInRow(int free, Side towards, int row, boolean onlyIfNarrowest) {
      long strained = strains[towards.of(free)];
      long relieved = relieves[towards.of(free)];
      for (int e = matrix.firstInRow(row); e >= 0; e = matrix.nextInRow(e)) {
        int other = matrix.column(e);
        int at = Side.LOWER.of(other, step[row] * matrix.value(e));
        if (((strained & ~relieves[at]) | (strains[at] & ~relieved)) == 0
            && other != free
            && (!onlyIfNarrowest || narrowestRows[at] == row)
            && (problem.isInteger(other) || !problem.isInteger(free))
            && prices.mayFix(other, Side.at(at))
            && problem.mayWork(limit)) {
          Side way = Side.at(at);
          double ratio = Math.abs(matrix.value(e) / step[row]);
          boolean scalable = !problem.isInteger(free) || Inexact.isWhole(ratio);
          if (!fixes(free, towards, 1, other, way) && scalable && ratio != 1) {
            fixes(free, towards, ratio, other, way);
          }
        }
      }
      problem.spend(matrix.rowLength(row));
    }

    /** The shortest row that a step strains, if possible one with no limit on its price; or -1. */
    private int narrowestRow(int column, Side towards) {
      int best = -1;
      long least = Long.MAX_VALUE;
      for (int e = matrix.firstInColumn(column); e >= 0; e = matrix.nextInColumn(e)) {
        int row = matrix.row(e);
        if (problem.locks(e, towards)) {
          boolean priced = Double.isFinite(worstPrices[towards.of(row, matrix.value(e))]);
          long width = matrix.rowLength(row) + (priced ? (long) Integer.MAX_VALUE : 0);
          best = width < least ? row : best;
          least = Math.min(least, width);
        }
      }
      return best;
    }

    /** Tries a unit step of the other column with so many of the free one. */
    private boolean fixes(int free, Side towards, double ratio, int other, Side way) {
      double gain = leastGain(free, towards, ratio, other, way);
      if (gain < 0
          || !ceilings.surviveFixing(other, way)
          || prices.isWitness(other)
          || !prices.fix(other, way, gain)) {
        return false;
      }
      limit = Math.min(most, limit + reward);
      prices.relyOn(free);
      for (Side side : Side.BOTH) {
        prices.relyOnPricesOf(free, side);
        prices.relyOnPricesOf(other, side);
      }

      return true;
    }

    private double leastGain(int free, Side towards, double ratio, int other, Side way) {

      double freeCost = ratio * towards.sign() * problem.cost(free);
      double gain = -freeCost - way.sign() * problem.cost(other);
      double magnitude = Math.abs(freeCost);
      comparisons++;
      for (int e = matrix.firstInColumn(other); e >= 0; e = matrix.nextInColumn(e)) {
        int row = matrix.row(e);
        double term = worth(row, Inexact.sum(way.sign() * matrix.value(e), ratio * step[row]));
        problem.spend(1);
        if (!Double.isFinite(term)) {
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
      return Inexact.clean(gain, magnitude);
    }

    private double worth(int row, double change) {
      return change == 0 ? 0 : change * worstPrices[Side.UPPER.of(row, change)];
    }
  }
}
