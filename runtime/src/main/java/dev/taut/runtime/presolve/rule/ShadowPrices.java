package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.IntList;
import dev.taut.runtime.presolve.work.WorkingProblem;

/**
 * Williams's tests D1 to D3. Columns bound the shadow prices. A column that gains at all those
 * prices goes to its bound, and a row whose price cannot be zero becomes an equation.
 */
final class ShadowPrices implements Rule.Sweep {
  private static final int VISITS = 30;
  private static final int MOST_PASSES = 5;

  @Override
  public void apply(WorkingProblem problem) {
    long limit = problem.workLimit(VISITS);
    PriceBounds prices = new PriceBounds(problem, limit);
    int[] columns = problem.columns().live();
    for (int column : columns) {
      if (problem.matrix().columnLength(column) == 1) {
        prices.tightenBy(column);
      }
    }
    boolean improved = true;
    for (int pass = 0; improved && pass < MOST_PASSES && problem.mayWork(limit); pass++) {
      // Testing comes first, since a column that has served as a witness has to stay.
      for (int column : columns) {
        push(prices, column, Side.LOWER);
        push(prices, column, Side.UPPER);
      }
      improved = false;
      for (int column : columns) {
        improved |= prices.tightenBy(column);
      }
    }
    IntList tightRows = new IntList();
    for (int row : problem.rows().live()) {
      if (prices.isTight(row)) {
        tightRows.add(row);
      }
    }
    prices.commit(tightRows);
  }

  private static void push(PriceBounds prices, int column, Side towards) {
    if (prices.mayFix(column, towards)) {
      double gain = prices.leastGain(column, towards);
      if (gain >= 0 && !prices.isWitness(column) && prices.fix(column, towards, gain)) {
        prices.relyOnPricesOf(column, towards);
      }
    }
  }
}
