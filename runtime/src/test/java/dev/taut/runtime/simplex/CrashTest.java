package dev.taut.runtime.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import org.junit.jupiter.api.Test;

class CrashTest {
  @Test
  void equationsThatDefineTermsCostNoIterations() {
    int terms = 5000;
    ProblemBuilder builder = Problem.builder().objective("z", Sense.MINIMIZE, 0);
    int first = builder.addColumn("x", 0, 10, 0);
    int last = first;
    for (int k = 0; k < terms; k++) {
      int next =
          builder.addColumn(
              "y" + k, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, k == terms - 1 ? 1 : 0);
      builder.addRow("step" + k, 1, 1, new int[] {next, last}, new double[] {1, -1});
      last = next;
    }
    builder.addRow("need", terms + 3, Double.POSITIVE_INFINITY, new int[] {last}, new double[] {1});
    Simplex simplex = new Simplex(builder.build());
    assertThat(simplex.solve(Budget.UNLIMITED)).isEqualTo(LpStatus.OPTIMAL);
    assertThat(simplex.value(first)).isCloseTo(3, within(1e-6));
    assertThat(simplex.iterations()).isLessThan(10);
  }
}
