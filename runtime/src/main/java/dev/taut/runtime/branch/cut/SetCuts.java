package dev.taut.runtime.branch.cut;

import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.Tolerances;

/**
 * Of members that exclude each other, the shares of their bounds that they use sum to at most 1.
 */
final class SetCuts {
  private SetCuts() {}

  static void separate(LpPoint point, SosSet set, CutPool pool, SparseSum cut) {
    int stride = set.type();
    // The largest sum of shares from each position on.
    double[] best = new double[set.size() + stride];
    for (int position = set.size() - 1; position >= 0; position--) {
      best[position] =
          Math.max(
              best[position + 1], share(point, set.column(position)) + best[position + stride]);
    }
    if (best[0] <= 1 + CutPool.LEAST_DEPTH) {
      return;
    }
    cut.clear();
    int position = 0;
    while (position < set.size()) {
      int column = set.column(position);
      boolean taken = share(point, column) + best[position + stride] >= best[position + 1];
      if (taken) {
        cut.add(column, inverseBound(point, column));
      }
      position += taken ? stride : 1;
    }
    pool.offer(cut, 1);
  }

  private static double share(LpPoint point, int column) {
    return Math.max(0, point.values[column] * inverseBound(point, column));
  }

  /** One over the bound on the side of zero where the value is; zero if that is of no use. */
  private static double inverseBound(LpPoint point, int column) {
    double bound = point.values[column] < 0 ? point.lower[column] : point.upper[column];
    return Math.abs(bound) > Tolerances.INTEGRALITY ? 1 / bound : 0;
  }
}
