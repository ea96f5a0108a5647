package dev.taut.runtime.problem;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SolutionTest {
  @Test
  void noCallerCanChangeIt() {
    double[] numbers = {1, 2};
    Solution solution = new Solution(numbers, numbers, numbers);
    numbers[0] = 7;
    solution.values()[1] = 8;
    solution.duals()[1] = 8;
    solution.reducedCosts()[1] = 8;

    double[] given = {1, 2};
    assertThat(solution).isEqualTo(new Solution(given, given, given));
    assertThat(solution.value(1)).isEqualTo(2);
  }
}
