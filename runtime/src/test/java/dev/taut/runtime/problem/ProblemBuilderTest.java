package dev.taut.runtime.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class ProblemBuilderTest {
  private final ProblemBuilder builder = Problem.builder();
  private final int x = builder.addColumn("x", 0, 4, 1);
  private final int y = builder.addIntegerColumn("y", 0, 4, 2);

  @Test
  void sumsRepeatedEntriesAndDropsZeros() {
    builder.addRow("a", 0, 1, new int[] {x, y, x, y}, new double[] {1, 2, 3, -2});
    builder.addRow("b", 0, 1, new int[] {y, x}, new double[] {5, 6});
    Problem problem = builder.build();

    assertThat(problem.size()).isEqualTo(new Size(2, 2, 3));
    assertThat(problem.byRow().dot(0, new double[] {1, 10})).isEqualTo(4);
    assertThat(problem.byColumn().dot(x, new double[] {1, 10})).isEqualTo(64);
  }

  @Test
  void ordersSetMembersByWeight() {
    SosSet set = new SosSet("s", 2, new int[] {x, y}, new double[] {7, 3});

    assertThat(set.column(0)).isEqualTo(y);
    assertThat(set.weight(1)).isEqualTo(7);
  }

  @Test
  void refusesWhatMakesNoSense() {
    assertThatIllegalArgumentException().isThrownBy(() -> builder.addColumn("x", 0, 1, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> builder.addColumn("z", Double.NaN, 1, 0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.addRow("r", 0, 1, new int[] {9}, new double[] {1}));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new SosSet("s", 1, new int[] {x, y}, new double[] {1, 1}));
  }
}
