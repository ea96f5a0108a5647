package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.WorkingProblem;

/**
 * A row bounds each of its integer columns, and the bound can be rounded (the thesis's section
 * 5.1). A bound that rounds onto the opposite one fixes the column: this is the sound form of tests
 * 5.1.2 and 5.1.3, and the 0-1 fixing of Crowder, Johnson and Padberg.
 */
final class IntegerBounds implements Rule.OnRow {
  @Override
  public void apply(WorkingProblem problem, int row) {
    if (problem.isLinear()) {
      return;
    }
    LinkedMatrix matrix = problem.matrix();
    BoundTightening.tightenAll(problem, row, true);
    for (int entry = matrix.firstInRow(row); entry >= 0; entry = matrix.nextInRow(entry)) {
      int column = matrix.column(entry);
      if (problem.isInteger(column) && problem.lower(column) == problem.upper(column)) {
        FixedColumn.fix(problem, column, problem.lower(column));
      }
    }
  }
}
