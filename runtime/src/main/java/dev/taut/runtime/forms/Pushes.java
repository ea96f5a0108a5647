package dev.taut.runtime.forms;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.BitSet;
import java.util.List;

/**
 * For each column, whether the problem could gain from a lower value of it, or from a higher one.
 */
final class Pushes {
  private final BitSet down = new BitSet();
  private final BitSet up = new BitSet();

  /** Every term counts as pushed both ways. */
  Pushes(int columns) {
    down.set(0, columns);
    up.set(0, columns);
  }

  Pushes(Problem problem, List<Construct> constructs) {
    SparseMatrix matrix = problem.byRow();
    for (int row = 0; row < problem.rows(); row++) {
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        add(
            matrix.index(k),
            matrix.value(k),
            Double.isFinite(problem.rowUpper(row)),
            Double.isFinite(problem.rowLower(row)));
      }
    }
    for (int column = 0; column < problem.columns(); column++) {
      add(column, problem.sense().sign() * problem.cost(column), true, false);
      add(
          column,
          1,
          Double.isFinite(problem.columnUpper(column)),
          Double.isFinite(problem.columnLower(column)));
      add(column, 1, problem.isInteger(column), problem.isInteger(column));
    }
    problem.sets().forEach(set -> set.columns().forEach(member -> add(member, 1, true, true)));
    for (int k = constructs.size() - 1; k >= 0; k--) {
      constructs.get(k).push(this);
    }
  }

  boolean isDown(int column) {
    return down.get(column);
  }

  boolean isUp(int column) {
    return up.get(column);
  }

  void add(LinearForm form, boolean downwards, boolean upwards) {
    for (int k = 0; k < form.size(); k++) {
      add(form.columns()[k], form.coefficients()[k], downwards, upwards);
    }
  }

  private void add(int column, double coefficient, boolean downwards, boolean upwards) {
    if (coefficient != 0 && downwards) {
      (coefficient > 0 ? down : up).set(column);
    }
    if (coefficient != 0 && upwards) {
      (coefficient > 0 ? up : down).set(column);
    }
  }
}
