package dev.taut.runtime.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class RacingEngineTest {
  private static final Problem COVER = cover(1500);

  /** It takes the simplex well past its head start. */
  private static Problem cover(int size) {
    Random random = new Random(1);
    ProblemBuilder builder = Problem.builder().objective("z", Sense.MINIMIZE, 0);
    for (int column = 0; column < size; column++) {
      builder.addColumn("x" + column, 0, 10, random.nextDouble(1, 2));
    }
    for (int row = 0; row < size; row++) {
      int first = row;
      int[] columns = random.ints(0, 40).distinct().limit(8).map(k -> (first + k) % size).toArray();
      builder.addRow(
          "r" + row, 1, Double.POSITIVE_INFINITY, columns, random.doubles(8, 0.5, 2).toArray());
    }
    return builder.build();
  }

  private static EngineResult solve(Engine engine, Budget budget) {
    return engine.solve(COVER, SolveOptions.defaults(), budget, new ProgressMeter(progress -> {}));
  }

  @Test
  void whoeverWinsHasAProvedOptimum() {
    double optimum =
        Solver.solve(COVER, SolveOptions.defaults().withEngine(EngineChoice.BUILTIN))
            .objective()
            .orElseThrow();
    for (Engine engine : new Engine[] {new RacingEngine(), HighsEngine.interiorPoint()}) {
      Solution found = Objects.requireNonNull(solve(engine, Budget.UNLIMITED).solution());
      assertThat(found.hasPrices()).isTrue();
      assertThat(SolutionCheck.fault(COVER, found)).isEmpty();
      assertThat(COVER.objectiveValue(found.values())).isCloseTo(optimum, within(1e-5));
    }
  }

  @Test
  void aStopEndsBothRunners() {
    AtomicInteger calls = new AtomicInteger();
    EngineResult result =
        solve(
            new RacingEngine(),
            Budget.UNLIMITED.cancelledWhen(() -> calls.incrementAndGet() > 1002));
    assertThat(calls.get()).isGreaterThan(1002);
    assertThat(result.status()).isEqualTo(Status.LIMIT);
  }
}
