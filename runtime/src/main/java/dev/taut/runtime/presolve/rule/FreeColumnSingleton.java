package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.presolve.work.WorkingProblem;

/**
 * A column with one entry, whose bounds that row implies, settles the row's dual. The row is tight
 * on the side that the cost presses against, and goes with the column.
 */
final class FreeColumnSingleton implements Rule.OnColumn {
  @Override
  public void apply(WorkingProblem problem, int column) {
    if (problem.matrix().columnLength(column) == 1) {
      Aggregation.substituteIfFree(problem, column);
    }
  }
}
