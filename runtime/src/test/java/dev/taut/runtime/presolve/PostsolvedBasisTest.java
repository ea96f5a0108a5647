package dev.taut.runtime.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.taut.runtime.basis.OptimalBasis;
import dev.taut.runtime.basis.Ranging;
import dev.taut.runtime.basis.RationalCheck;
import dev.taut.runtime.engine.EngineChoice;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Status;
import dev.taut.runtime.simplex.VariableState;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The basis behind a postsolved optimum, on problems that are rich in what presolve removes. */
class PostsolvedBasisTest {
  private static final SolveOptions BUILTIN =
      SolveOptions.defaults().withEngine(EngineChoice.BUILTIN);

  private static void forOptima(int seeds, BiConsumer<Problem, SolveResult> check) {
    int optima = 0;
    for (int seed = 0; seed < seeds; seed++) {
      Problem problem = new RandomProblem(seed).plain().relaxation();
      SolveResult result = Solver.solve(problem, BUILTIN.withRanges(true));
      if (result.status() == Status.OPTIMAL) {
        optima++;
        check.accept(problem, result);
      }
    }
    assertThat(optima).isGreaterThan(seeds / 3);
  }

  @Test
  void isOptimalInRationalArithmetic() {
    forOptima(
        600,
        (problem, result) -> {
          OptimalBasis basis = result.requireBasis();
          assertThat(basis.states())
              .filteredOn(VariableState.BASIC::equals)
              .hasSize(problem.rows());
          assertThat(
                  RationalCheck.of(problem, basis.states(), Budget.UNLIMITED).orElseThrow().miss())
              .isZero();
        });
  }

  @Test
  void staysOptimalAtBothEndsOfEachCostsRange() {
    forOptima(
        150,
        (problem, result) -> {
          double[] values = result.solution().orElseThrow().values();
          for (int column = 0; column < problem.columns(); column++) {
            Ranging.Interval range = result.ranges().orElseThrow().cost(column);
            for (double end : new double[] {range.from() + 1e-9, range.to() - 1e-9}) {
              double[] costs =
                  IntStream.range(0, problem.columns()).mapToDouble(problem::cost).toArray();
              costs[column] =
                  Math.max(-1000, Math.min(1000, range.from() == range.to() ? range.to() : end));
              Problem moved = problem.withObjective(new Objective("z", problem.sense(), costs, 0));
              assertThat(
                      Solver.solve(moved, BUILTIN.withMethod(Method.NONE))
                          .objective()
                          .orElseThrow())
                  .isCloseTo(moved.objectiveValue(values), within(1e-5));
            }
          }
        });
  }
}
