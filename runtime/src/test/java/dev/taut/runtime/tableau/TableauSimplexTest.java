package dev.taut.runtime.tableau;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.taut.runtime.engine.SolutionCheck;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.simplex.LpStatus;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TableauSimplexTest {
  private static final Problem REDUCE =
      maximise("1 -2 1 5 -4", "1 1 1 0 0 10", "0 1 -1 1 1 12", "1 0 0 1 0 3");
  private static final Problem CANDIDATES =
      maximise("2 5 3", "2 1 1 9", "0 1 2 6", "-1 2 -1 5", "-1 3 1 12");
  private static final Problem EXTENDED =
      maximise(
          "2 1 -1 3 -3",
          "1 1 0 0 1 1",
          "0 0 2 2 1 4",
          "-1 0 1 1 0 4",
          "1 0 0 4 -1 8",
          "1 1 1 3 1 6");

  /** Beale's example, on which Dantzig's rule can cycle. */
  private static final Problem BEALE =
      maximise("0.75 -20 0.5 -6", "0.25 -8 -1 9 0", "0.5 -12 -0.5 3 0", "0 0 1 0 1");

  @ParameterizedTest
  @EnumSource
  void everyVariantSolvesTheWorkedExamples(Variant variant) {
    assertOptimum(REDUCE, variant, 25);
    assertOptimum(EXTENDED, variant, 7);
    assertOptimum(BEALE, variant, 1.25);
    assertThat(assertOptimum(CANDIDATES, variant, 27).solution().orElseThrow().values())
        .containsExactly(new double[] {2, 4, 1}, within(1e-12));
  }

  @Test
  void reduceDropsTheSecondRowAndAllColumnsButOne() {
    TableauSimplex simplex = assertOptimum(REDUCE, Variant.REDUCE, 25);
    assertThat(simplex.iterations()).isEqualTo(2);
    assertThat(simplex.columnsLeft()).isOne();
    assertThat(simplex.rowsLeft()).isEqualTo(2);
  }

  @Test
  void thompsonAndSethiNeverUpdateTheFourthRow() {
    Tableau tableau = start(CANDIDATES);
    Strategy strategy = new ThompsonSethi(tableau);
    // The print takes x3 second, for a gain of 7.7, but its own rule picks x1, for 11.7.
    for (int entering : List.of(1, 0, 2)) {
      Step step = Objects.requireNonNull(strategy.next());
      assertThat(tableau.nonbasic(step.column())).isEqualTo(entering);
      tableau.take(step);
      assertThat(tableau.dropped().stream()).containsExactly(3 + 3);
    }
    assertThat(strategy.next()).isNull();
  }

  @Test
  void extendedReducePivotsOnTheFifthRowAndSetsTheTiedOnesAside() {
    Tableau tableau = start(EXTENDED);
    Step step = Objects.requireNonNull(new ExtendedReduce(tableau).next());
    assertThat(tableau.nonbasic(step.column())).isEqualTo(3);
    assertThat(tableau.basic(step.row())).isEqualTo(5 + 4);
    assertThat(tableau.dropped().stream()).containsExactly(2, 5 + 1, 5 + 3);
  }

  @Test
  void aRowThatLostATieReturnsIfTheRestIsUnbounded() {
    Problem problem = maximise("3 2 2", "1 1 0 1", "1 0 1 1");
    assertThat(assertOptimum(problem, Variant.EXTENDED_REDUCE, 4).rowsLeft()).isEqualTo(2);
  }

  @Test
  void aRowThatLostATieReturnsIfTheAnswerBreaksIt() {
    Problem problem = maximise("3 2 2", "1 1 0 1", "1 0 1 1", "0 1 1 9");
    assertOptimum(problem, Variant.EXTENDED_REDUCE, 4);
  }

  @Test
  void columnsThatARowForcesToZeroStillGetValidPrices() {
    assertOptimum(maximise("5 4 1", "1 2 0 0", "1 1 1 3"), Variant.REDUCE, 3);
  }

  @Test
  void aRepeatedBasisIsNoticedUntilThePointMoves() {
    CycleWatch watch = new CycleWatch(3);
    watch.record(0, 1, 0);
    watch.record(2, 0, 0);
    watch.record(1, 2, 0);
    assertThat(watch.isCycling()).isFalse();
    watch.record(0, 1, 0);
    assertThat(watch.isCycling()).isTrue();
    watch.record(2, 0, 1);
    assertThat(watch.isCycling()).isFalse();
  }

  @Test
  void blandsRuleLeavesBealesVertex() {
    Tableau tableau = start(BEALE);
    Pivots pivots = new Pivots(tableau);
    for (int left = 20; left > 0 && pivots.mostGainful(tableau.prices()) >= 0; left--) {
      tableau.take(Objects.requireNonNull(pivots.byIndex(tableau.prices())));
    }
    assertThat(BEALE.objectiveValue(new BasicSolution(tableau).solution().values()))
        .isCloseTo(1.25, within(1e-12));
  }

  private static Tableau start(Problem problem) {
    Tableau tableau = new Tableau(new Form(problem));
    tableau.rebuild(Budget.UNLIMITED);
    return tableau;
  }

  private static TableauSimplex assertOptimum(Problem problem, Variant variant, double optimum) {
    TableauSimplex simplex = new TableauSimplex(problem, variant);
    assertThat(simplex.solve(Budget.UNLIMITED)).isEqualTo(LpStatus.OPTIMAL);
    Solution solution = simplex.solution().orElseThrow();
    assertThat(SolutionCheck.fault(problem, solution)).isEmpty();
    assertThat(problem.objectiveValue(solution.values())).isCloseTo(optimum, within(1e-9));
    return simplex;
  }

  /** The thesis's form. Each row ends with its right-hand side. */
  private static Problem maximise(String costs, String... rows) {
    ProblemBuilder builder = Problem.builder().objective("z", Sense.MAXIMIZE, 0);
    double[] gains = numbers(costs);
    int[] columns =
        IntStream.range(0, gains.length)
            .map(j -> builder.addColumn("x" + j, 0, Double.POSITIVE_INFINITY, gains[j]))
            .toArray();
    for (String row : rows) {
      double[] entries = numbers(row);
      builder.addRow(
          row,
          Double.NEGATIVE_INFINITY,
          entries[columns.length],
          columns,
          Arrays.copyOf(entries, columns.length));
    }
    return builder.build();
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
