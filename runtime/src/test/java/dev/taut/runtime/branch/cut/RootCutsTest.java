package dev.taut.runtime.branch.cut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.taut.runtime.branch.node.NodeTests;
import dev.taut.runtime.branch.node.Relaxation;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.simplex.LpStatus;
import dev.taut.runtime.simplex.Simplex;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RootCutsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final int BINARIES = 7;
  private static final int FLOWS = 3;
  private static final int SEEDS = Integer.getInteger("taut.seeds", 100);

  /** For each choice of the binaries, the LP must give the same with the cuts as without. */
  @Test
  void cutOffNoSolution() {
    int raised = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Problem problem = mixedKnapsacks(new SplittableRandom(seed));
      Simplex plain = new Simplex(problem);
      Simplex cut = withCuts(problem);
      raised += least(cut) > least(plain) + 1e-6 ? 1 : 0;
      for (int choice = 0; choice < 1 << BINARIES; choice++) {
        for (int column = 0; column < BINARIES; column++) {
          plain.setColumnBounds(column, (choice >> column) & 1, (choice >> column) & 1);
          cut.setColumnBounds(column, (choice >> column) & 1, (choice >> column) & 1);
        }
        assertThat(least(cut)).as("seed " + seed).isCloseTo(least(plain), within(1e-5));
      }
    }
    assertThat(raised).isGreaterThan(SEEDS / 2);
  }

  @Test
  void closeTheGapOfASetWithBounds() {
    ProblemBuilder builder = Problem.builder();
    int[] all = IntStream.range(0, 3).map(j -> builder.addColumn("x" + j, 0, j + 1, -1)).toArray();
    Problem problem = builder.addSet(SosSet.inOrder("one", 1, all)).build();
    assertThat(least(withCuts(problem))).isCloseTo(-3, within(1e-9));
  }

  private static Problem mixedKnapsacks(SplittableRandom random) {
    ProblemBuilder builder = Problem.builder();
    for (int column = 0; column < BINARIES; column++) {
      builder.addIntegerColumn("y" + column, 0, 1, random.nextInt(-20, 8));
    }
    for (int flow = 0; flow < FLOWS; flow++) {
      int column = builder.addColumn("x" + flow, -random.nextInt(2), 9, random.nextInt(-4, 2));
      double[] link = {1, -random.nextInt(2, 12)};
      builder.addRow("link" + flow, -INFINITY, random.nextInt(2), new int[] {column, flow}, link);
    }
    for (int row = 0; row < 3; row++) {
      int[] columns = random.ints(12, 0, BINARIES + FLOWS * (row % 2)).distinct().toArray();
      double[] weights = random.ints(columns.length, -6, 15).asDoubleStream().toArray();
      builder.addRow("r" + row, row == 2 ? 0 : -INFINITY, random.nextInt(8, 25), columns, weights);
    }
    return builder.build();
  }

  private static Simplex withCuts(Problem problem) {
    Relaxation relaxation = new Relaxation(problem, NodeTests.NONE, Budget.UNLIMITED);
    RootCuts cuts = new RootCuts(relaxation);
    int rounds = 0;
    while (relaxation.solve(Long.MAX_VALUE, INFINITY) == LpStatus.OPTIMAL && rounds++ < 5) {
      cuts.addRound();
    }
    return relaxation.simplex();
  }

  private static double least(Simplex simplex) {
    return simplex.solve(Budget.UNLIMITED) == LpStatus.OPTIMAL ? simplex.objective() : INFINITY;
  }
}
