package dev.taut.runtime.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.SosSet;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SolutionCheckTest {
  private static ProblemBuilder demand() {
    ProblemBuilder builder = Problem.builder();
    int[] both = {builder.addColumn("x", 0, 5, 1), builder.addIntegerColumn("y", 0, 5, 2)};
    builder.addRow("need", 2, Double.POSITIVE_INFINITY, both, new double[] {1, 1});
    return builder;
  }

  private static Optional<String> faultAt(double x, double y) {
    Problem problem = demand().addSet(SosSet.inOrder("one", 1, 0, 1)).build();
    return SolutionCheck.fault(problem, Solution.of(new double[] {x, y}));
  }

  private static Optional<String> faultAt(double x, double y, double dual) {
    Solution solution = new Solution(new double[] {x, y}, new double[] {dual}, null);
    return SolutionCheck.fault(demand().build().relaxation(), solution);
  }

  @Test
  void namesWhatAPointBreaks() {
    assertThat(faultAt(2, 0)).isEmpty();
    assertThat(faultAt(6, 0)).contains("x = 6.0 is outside its bounds");
    assertThat(faultAt(Double.NaN, 0)).contains("x = NaN is outside its bounds");
    assertThat(faultAt(0, 2.5)).contains("y = 2.5 is not an integer");
    assertThat(faultAt(1.5, 0)).contains("need is broken by 0.5");
    assertThat(faultAt(1, 1)).contains("the set one is broken");
  }

  @Test
  void acceptsOnlyPricesThatProveOptimality() {
    assertThat(faultAt(2, 0, 1)).isEmpty();
    assertThat(faultAt(0, 2, 2)).contains("the reduced cost of x is not optimal");
    assertThat(faultAt(3, 0, 1)).contains("the dual of need is not optimal");
  }
}
