package dev.taut.runtime.presolve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.runtime.presolve.work.Renumbering;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import org.junit.jupiter.api.Test;

class SparsityTest {
  private static final double FREE = Double.POSITIVE_INFINITY;
  private static final int IDLE = 9_998;

  /** So much goes that presolve renumbers what is left. */
  @Test
  void marksWhatWentByItsOriginalPlace() {
    ProblemBuilder builder = Problem.builder().objective("z", Sense.MAXIMIZE, 0);
    for (int k = 0; k < IDLE; k++) {
      int column = builder.addColumn("fixed" + k, 1, 1, 0);
      builder.addRow("idle" + k, -FREE, 2, new int[] {column}, new double[] {1});
    }
    int[] both = {builder.addColumn("x", 0, FREE, 3), builder.addColumn("y", 0, FREE, 5)};
    builder.addRow("wood", -FREE, 60, both, new double[] {1, 3});
    builder.addRow("labour", -FREE, 40, both, new double[] {2, 1});
    Problem problem = builder.build();
    Presolved presolved = Presolver.run(problem, Method.FULL, Budget.UNLIMITED);
    assertThat(presolved.log().reductions()).hasAtLeastOneElementOfType(Renumbering.class);

    Sparsity picture = Sparsity.of(presolved, 2);
    assertThat(picture.kept()).containsExactly(0, 0, 0, 4);
    assertThat(picture.removed()).containsExactly(5_000, 0, 0, 4_998);
    assertThat(picture.removedRows().nextClearBit(0)).isEqualTo(IDLE);
    assertThat(picture.columnShares(problem.columns())).containsExactly(1, 4_998 / 5_000.0);
  }

  @Test
  void anEmptyMatrixHasNoCells() {
    Presolved nothing = Presolver.run(Problem.builder().build(), Method.FULL, Budget.UNLIMITED);
    assertThat(Sparsity.of(nothing, 8).kept()).isEmpty();
  }
}
