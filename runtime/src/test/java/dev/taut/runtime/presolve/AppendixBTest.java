package dev.taut.runtime.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.taut.runtime.engine.EngineChoice;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.Size;
import dev.taut.runtime.problem.Solution;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Problem 11 of the thesis, from the listing in its Appendix B. */
class AppendixBTest {
  /** For each duty: its coefficient in rows 54 to 56, and its rows. Elsewhere it has a one. */
  private static final String DUTIES =
      """
      0.880000 1 2 6 7 48 54 56
      0.926667 3 4 5 7 8 49 54 56
      0.948889 3 4 5 18 19 49 54 56
      1.000000 3 4 5 20 21 22 49 54 56
      0.948889 3 4 5 21 22 49 54 56
      0.971111 7 8 13 14 15 49 54 56
      1.044444 13 14 15 20 21 22 49 54 56
      0.993333 13 14 15 21 22 49 54 56
      0.906667 16 17 31 32 51 55
      0.860000 8 10 11 12 52 56
      0.824444 8 36 37 38 52 56
      0.837778 8 9 11 12 52 56
      0.824444 8 9 37 38 52 56
      0.891111 8 9 39 40 41 52 56
      0.866667 8 9 40 41 52 56
      0.915556 10 11 26 27 28 52 56
      1.044444 10 11 12 26 27 28 52 56
      0.882222 24 25 26 27 28 52 56
      0.920000 26 27 28 30 31 52 56
      0.831111 26 27 28 37 38 52 56
      0.897778 26 27 28 39 40 41 52 56
      1.064444 23 24 25 33 34 53 56
      1.055556 29 30 32 33 34 53 56
      1.000000 29 30 42 43 44 53 56
      1.011111 29 30 31 43 44 53 56
      1.035556 29 30 31 46 47 53 56
      1.000000 32 33 34 35 36 37 53 56
      0.944444 35 36 37 42 43 44 53 56
      0.940000 35 36 37 45 46 47 53 56
      1.020000 33 34 35 36 37 38 53 56
      1.095556 35 36 37 38 45 46 47 53 56
      """;

  /** The cost of the two further columns that each of the first 47 rows has. */
  private static final String COSTS =
      """
      -1.827095 1.483520 -1.196927 1.312849 1.312849 1.115922 1.050279 1.050279 1.050279
      1.181564 1.247207 1.050279 -1.853352 1.115922 1.115922 1.247207 1.181564 1.050279 1.181564
      -1.131285 1.115922 1.115922 1.050279 1.115922 1.115922 -1.262570 1.115922 1.050279
      1.260335 1.168436 1.286592 -1.800838 1.050279 1.404749 -1.262570 1.050279 1.076536
      -1.853352 -1.078771 1.129050 1.050279 1.220950 1.050279 -1.656425 1.050279 1.050279
      -1.800838
      """;

  private static final double[] LAST_SIDES = {1, 2, 0, 1, 2, 3, 3, 1, 8};

  @Test
  void extendedWilliamsSolvesItAlone() {
    Problem problem = problem();
    assertThat(problem.size()).isEqualTo(new Size(56, 125, 322));
    Solution solution =
        Examples.solved(Presolver.run(problem, Method.EXTENDED_WILLIAMS, Budget.UNLIMITED));
    assertThat(problem.objectiveValue(solution.values())).isCloseTo(41.275975, within(1e-6));
  }

  @ParameterizedTest
  @EnumSource(names = {"REDUCE", "EXTENDED_REDUCE", "THOMPSON_SETHI"})
  void theTableauEnginesSolveItWithoutPresolve(EngineChoice engine) {
    SolveOptions options = SolveOptions.defaults().withMethod(Method.NONE).withEngine(engine);
    assertThat(Solver.solve(problem(), options).objective().orElseThrow())
        .isCloseTo(41.275975, within(1e-6));
  }

  private static Problem problem() {
    ProblemBuilder builder = Problem.builder().objective("z", Sense.MAXIMIZE, 0);
    double[][] rows = new double[56][125];
    for (String line : DUTIES.lines().toList()) {
      double[] duty = numbers(line);
      int column = builder.addColumn("C" + line, 0, 1, 0);
      for (int k = 1; k < duty.length; k++) {
        rows[(int) duty[k] - 1][column] = duty[k] < 54 ? 1 : duty[0];
      }
    }
    double[] costs = numbers(COSTS);
    for (int row = 0; row < costs.length; row++) {
      rows[row][builder.addColumn("U" + row, 0, Double.POSITIVE_INFINITY, costs[row])] = 1;
      rows[row][builder.addColumn("O" + row, 0, Double.POSITIVE_INFINITY, costs[row])] = 2.5;
    }
    for (int row = 0; row < rows.length; row++) {
      double side = row < costs.length ? 1 : LAST_SIDES[row - costs.length];
      builder.addRow(
          "R" + row, Double.NEGATIVE_INFINITY, side, IntStream.range(0, 125).toArray(), rows[row]);
    }
    return builder.build();
  }

  private static double[] numbers(String text) {
    return Pattern.compile("\\s+").splitAsStream(text).mapToDouble(Double::parseDouble).toArray();
  }
}
