package dev.taut.runtime.branch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.taut.runtime.branch.node.NodeTests;
import dev.taut.runtime.engine.EngineChoice;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.simplex.LpStatus;
import dev.taut.runtime.simplex.Simplex;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Branching on shared members, and cuts from broken sets, against enumeration of the supports. */
class OverlappingSetsTest {
  private static final int COLUMNS = 9;

  @Test
  void reachTheOptimumOfTheBestSupport() {
    for (int seed = 0; seed < Integer.getInteger("taut.seeds", 60); seed++) {
      Problem problem = draw(new Random(seed));
      SolveOptions options =
          SolveOptions.defaults()
              .withEngine(EngineChoice.BUILTIN)
              .withMethod(Method.NONE)
              .withGap(0)
              .withNodeTests(NodeTests.values()[seed % NodeTests.values().length]);
      double best =
          IntStream.range(0, 1 << COLUMNS)
              .filter(support -> problem.sets().stream().allMatch(set -> allows(set, support)))
              .mapToDouble(support -> optimum(problem, support))
              .max()
              .orElseThrow();
      assertThat(Solver.solve(problem, options).objective().orElseThrow())
          .as("seed " + seed)
          .isCloseTo(best, within(1e-5));
    }
  }

  private static Problem draw(Random random) {
    ProblemBuilder builder = Problem.builder().objective("z", Sense.MAXIMIZE, 5);
    for (int column = 0; column < COLUMNS; column++) {
      builder.addColumn(
          "x" + column,
          random.nextInt(4) == 0 ? -3 : 0,
          random.nextInt(2, 9),
          random.nextInt(-4, 12));
    }
    int[] all = IntStream.range(0, COLUMNS).toArray();
    for (int row = 0; row < 4; row++) {
      double[] entries = random.ints(COLUMNS, -2, 9).asDoubleStream().toArray();
      builder.addRow("r" + row, -random.nextInt(20), random.nextInt(5, 40), all, entries);
    }
    for (int set = 0; set < 7; set++) {
      int type = set < 5 ? 1 : 2;
      int[] members =
          random.ints(0, COLUMNS).distinct().limit(type + random.nextInt(1, 3)).toArray();
      builder.addSet(SosSet.inOrder("s" + set, type, members));
    }
    return builder.build();
  }

  private static boolean allows(SosSet set, int support) {
    int[] used =
        IntStream.range(0, set.size()).filter(k -> (support >> set.column(k) & 1) != 0).toArray();
    return used.length == 0 || used[used.length - 1] - used[0] < set.type();
  }

  private static double optimum(Problem problem, int support) {
    Lines bounds =
        Lines.of(
            COLUMNS,
            k -> (support >> k & 1) * problem.columnLower(k),
            k -> (support >> k & 1) * problem.columnUpper(k),
            problem.columnNames());
    Simplex simplex = new Simplex(problem.relaxation().withColumns(bounds));
    assertThat(simplex.solve(Budget.UNLIMITED)).isEqualTo(LpStatus.OPTIMAL);
    return simplex.objective();
  }
}
