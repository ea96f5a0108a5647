package dev.taut.runtime.presolve;

import dev.taut.runtime.Internal;
import dev.taut.runtime.presolve.work.Point;
import dev.taut.runtime.presolve.work.Reduction;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import java.util.List;

/** The way back from a reduced problem to the original. */
@Internal
public final class UndoLog {
  private final Problem original;
  private final int[] rows;
  private final int[] columns;
  private final List<Reduction> reductions;

  UndoLog(Problem original, int[] rows, int[] columns, List<Reduction> reductions) {
    this.original = original;
    this.rows = rows;
    this.columns = columns;
    this.reductions = reductions;
  }

  public Problem original() {
    return original;
  }

  /** The original index of each row of the reduced problem. */
  int[] rows() {
    return rows;
  }

  int[] columns() {
    return columns;
  }

  List<Reduction> reductions() {
    return reductions;
  }

  /**
   * Maps a solution of the reduced problem to the original. It has prices if the original is an LP,
   * and the given solution has them or has nothing to price.
   */
  public Solution postsolve(Solution reduced) {
    double[] duals = reduced.duals();
    double[] reducedCosts = reduced.reducedCosts();
    Point point =
        new Point(
            new double[original.columns()],
            new double[original.rows()],
            new double[original.columns()]);
    int sign = original.sense().sign();
    scatter(reduced.values(), columns, 1, point.values());
    if (duals != null && reducedCosts != null) {
      scatter(duals, rows, sign, point.duals());
      scatter(reducedCosts, columns, sign, point.reducedCosts());
    }
    for (int k = reductions.size() - 1; k >= 0; k--) {
      reductions.get(k).undo(point);
    }
    scale(point.values(), 1);
    boolean priced = (duals != null && reducedCosts != null) || columns.length == 0;
    if (!priced || !original.isLinearProgram()) {
      return Solution.of(point.values());
    }
    scale(point.duals(), sign);
    scale(point.reducedCosts(), sign);
    return new Solution(point.values(), point.duals(), point.reducedCosts());
  }

  private static void scatter(double[] from, int[] indices, int sign, double[] to) {
    if (from.length != indices.length) {
      throw new IllegalArgumentException(
          "the solution has " + from.length + " numbers for " + indices.length + " lines");
    }
    for (int k = 0; k < indices.length; k++) {
      to[indices[k]] = sign * from[k];
    }
  }

  /** Adding zero turns a negative zero into a plain one. */
  private static void scale(double[] numbers, int sign) {
    for (int k = 0; k < numbers.length; k++) {
      numbers[k] = sign * numbers[k] + 0.0;
    }
  }
}
