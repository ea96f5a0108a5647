package dev.taut.runtime.branch.node;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.SosSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NodePresolveTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Test
  void followsABranchThroughTwoRowsAndBack() {
    ProblemBuilder builder = integers(3, 1);
    builder.addRow("a", -INFINITY, 4, new int[] {0, 1}, new double[] {3, 2});
    builder.addRow("b", 1, INFINITY, new int[] {1, 2}, new double[] {1, 1});
    Problem problem = builder.build();
    Domain domain = new Domain(problem);
    NodePresolve presolve = new NodePresolve(problem, domain, NodeTests.ROWS);
    for (int repeat = 0; repeat < 2; repeat++) {
      assertThat(presolve.run()).isTrue();
      assertThat(ranges(domain, 3)).containsExactly("0..1", "0..1", "0..1");
      domain.restrict(0, 1, 1);
      assertThat(presolve.run()).isTrue();
      assertThat(ranges(domain, 3)).containsExactly("1..1", "0..0", "1..1");
      domain.undoTo(0);
    }
  }

  @Test
  void theOnlyMemberThatCanMendARowZeroesTheRest() {
    ProblemBuilder builder = integers(3, 2).addSet(SosSet.inOrder("s", 1, 0, 1, 2));
    builder.addRow("need", 3, INFINITY, new int[] {0, 1, 2}, new double[] {1, 2, 1});
    assertThat(ranges(presolved(builder), 3)).containsExactly("0..0", "2..2", "0..0");
  }

  @Test
  void aNonzeroMemberOfTypeTwoSparesItsNeighbours() {
    ProblemBuilder builder = integers(5, 2).addSet(SosSet.inOrder("s", 2, 0, 1, 2, 3, 4));
    builder.addRow("need", 1, INFINITY, new int[] {2}, new double[] {1});
    assertThat(ranges(presolved(builder), 5))
        .containsExactly("0..0", "0..2", "1..2", "0..2", "0..0");
  }

  @Test
  void aRowCountsOnlyTheBestAdjacentPair() {
    ProblemBuilder builder = integers(3, 1).addSet(SosSet.inOrder("s", 2, 0, 1, 2));
    builder.addRow("need", 6, INFINITY, new int[] {0, 1, 2}, new double[] {4, 1, 4});
    Problem problem = builder.build();
    assertThat(new NodePresolve(problem, new Domain(problem), NodeTests.ROWS).run()).isFalse();
  }

  @Test
  void aContinuousMemberThatBreaksARowAtItsBoundStaysAlive() {
    ProblemBuilder builder = Problem.builder();
    int[] both = {builder.addColumn("x", 0, 1, 0), builder.addColumn("y", 0, 1, 0)};
    builder.addRow("cap", -INFINITY, 1, both, new double[] {2, 1});
    builder.addSet(SosSet.inOrder("s", 1, both));
    assertThat(presolved(builder).upper(0)).isCloseTo(0.5, within(1e-9));
  }

  private static ProblemBuilder integers(int count, int upper) {
    ProblemBuilder builder = Problem.builder();
    IntStream.range(0, count).forEach(j -> builder.addIntegerColumn("x" + j, 0, upper, 0));
    return builder;
  }

  private static Domain presolved(ProblemBuilder builder) {
    Problem problem = builder.build();
    Domain domain = new Domain(problem);
    assertThat(new NodePresolve(problem, domain, NodeTests.ROWS).run()).isTrue();
    return domain;
  }

  private static List<String> ranges(Domain domain, int count) {
    return IntStream.range(0, count)
        .mapToObj(j -> Math.round(domain.lower(j)) + ".." + Math.round(domain.upper(j)))
        .toList();
  }
}
