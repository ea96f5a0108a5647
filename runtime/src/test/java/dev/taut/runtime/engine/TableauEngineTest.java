package dev.taut.runtime.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.Status;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TableauEngineTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final int SEEDS = Integer.getInteger("seeds", 600);
  private static final SolveOptions AS_GIVEN = SolveOptions.defaults().withMethod(Method.NONE);
  private static final List<EngineChoice> ENGINES =
      List.of(EngineChoice.REDUCE, EngineChoice.EXTENDED_REDUCE, EngineChoice.THOMPSON_SETHI);

  /** {@link Solver} also checks each optimum's values and duals against the problem. */
  @Test
  void agreeWithHighsOnDegenerateInfeasibleAndUnboundedProblems() {
    SolveOptions highs = SolverTest.using(EngineChoice.HIGHS).withMethod(Method.NONE);
    Map<Status, Integer> seen = new EnumMap<>(Status.class);
    for (int seed = 0; seed < SEEDS; seed++) {
      Problem problem = degenerate(seed);
      SolveResult expected = Solver.solve(problem, highs);
      seen.merge(expected.status(), 1, Integer::sum);
      for (EngineChoice engine : ENGINES) {
        SolveResult result = Solver.solve(problem, AS_GIVEN.withEngine(engine));
        String name = "seed " + seed + ", " + engine;
        double optimum = expected.objective().orElse(0);
        assertThat(result.status()).as(name).isEqualTo(expected.status());
        assertThat(result.objective().orElse(0))
            .as(name)
            .isCloseTo(optimum, within(1e-6 * (1 + Math.abs(optimum))));
      }
    }
    assertThat(seen).containsOnlyKeys(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);
    assertThat(seen.values()).allMatch(count -> count > SEEDS / 20);
  }

  @Test
  void refuseIntegersEvenIfPresolveCouldRemoveThem() {
    ProblemBuilder builder = Problem.builder();
    builder.addIntegerColumn("x", 0, 1, 1);
    Problem problem = builder.build();
    for (EngineChoice engine : ENGINES) {
      assertThatThrownBy(() -> Solver.solve(problem, SolveOptions.defaults().withEngine(engine)))
          .isInstanceOf(SolveException.class)
          .hasMessageContaining(engine.label() + " engine takes only linear programs");
    }
  }

  @Test
  void refuseATableauPastTheLimitButTakeWhatPresolveLeavesOfIt() {
    ProblemBuilder builder = Problem.builder();
    for (int k = 0; k < 2001; k++) {
      int[] column = {builder.addColumn("x" + k, 0, INFINITY, 1)};
      builder.addRow("r" + k, 1, INFINITY, column, new double[] {1});
    }
    Problem problem = builder.build();
    SolveOptions options = AS_GIVEN.withEngine(EngineChoice.REDUCE);
    assertThatThrownBy(() -> Solver.solve(problem, options))
        .hasMessageContaining("up to 4,000,000 rows times columns, and this has 2,001 times 2,001");
    assertThat(Solver.solve(problem, options.withMethod(Method.FULL)).objective()).hasValue(2001);
  }

  @Test
  void stopWhenTheTimeIsUp() {
    Problem problem = StructuredModels.fixedCharge(1, 8).relaxation();
    for (EngineChoice engine : ENGINES) {
      assertThat(Solver.solve(problem, AS_GIVEN.withEngine(engine).withTimeLimit(0)).status())
          .isEqualTo(Status.LIMIT);
    }
  }

  /** Most rows pass through one point. Every other problem has the thesis's form. */
  private static Problem degenerate(int seed) {
    Random random = new Random(seed * 7919L);
    boolean isGeneral = seed % 2 == 0;
    int size = seed % 5 == 0 ? 30 : 8;
    ProblemBuilder builder =
        Problem.builder().objective("z", random.nextBoolean() ? Sense.MAXIMIZE : Sense.MINIMIZE, 1);
    int[] point = random.ints(1 + random.nextInt(size), -2, 3).map(x -> Math.max(0, x)).toArray();
    for (int j = 0; j < point.length; j++) {
      double lower = isGeneral ? point[j] - margin(random, 5) : 0;
      double upper = isGeneral ? point[j] + margin(random, 2) : INFINITY;
      builder.addColumn("x" + j, lower, upper, random.nextInt(9) - 4);
    }
    int[] columns = IntStream.range(0, point.length).toArray();
    for (int row = random.nextInt(2 * size); row > 0; row--) {
      double unit = seed % 3 == 0 ? Math.pow(10, random.nextInt(5) - 2) : 1;
      int[] entries = random.ints(point.length, -2, 9).map(a -> a > 3 ? 0 : a).toArray();
      int side = IntStream.of(columns).map(j -> entries[j] * point[j]).sum();
      side -= seed % 4 < 2 && random.nextInt(4) == 0 ? 3 : 0;
      builder.addRow(
          "r" + row,
          isGeneral ? unit * (side - margin(random, 2)) : -INFINITY,
          unit * (side + margin(random, 8)),
          columns,
          IntStream.of(entries).mapToDouble(a -> unit * a).toArray());
    }
    return builder.build();
  }

  /** The distance to a bound: mostly none, and infinite once in so many times. */
  private static double margin(Random random, int odds) {
    return random.nextInt(odds) == 0 ? INFINITY : Math.max(0, random.nextInt(7) - 3);
  }
}
