package dev.taut.runtime.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.taut.runtime.engine.SolutionCheck;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.Solution;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each answer is checked by its own certificate, so no second solver is needed. */
class SimplexTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final double NOISE = 1e-9;
  private static final int SEEDS = Integer.getInteger("taut.seeds", 150);

  @Test
  void provesEveryAnswerThroughEditsOfBoundsCostsAndRows() {
    Set<LpStatus> seen = EnumSet.noneOf(LpStatus.class);
    for (int seed = 0; seed < SEEDS; seed++) {
      EditedLp lp = new EditedLp(seed, seed % 10 == 0 ? 150 : 15);
      for (int round = 0; round < 25; round++) {
        seen.add(solveAndCheck(lp.simplex, lp.problem(), "seed " + seed + ", round " + round));
        for (int edits = 0; edits <= round % 3; edits++) {
          lp.edit();
        }
      }
    }
    assertThat(seen).containsOnly(LpStatus.OPTIMAL, LpStatus.INFEASIBLE, LpStatus.UNBOUNDED);
  }

  @Test
  void doesNotCycleOnBealesExample() {
    ProblemBuilder builder = Problem.builder();
    double[] costs = {-0.75, 150, -0.02, 6};
    int[] all = IntStream.range(0, 4).toArray();
    IntStream.of(all).forEach(j -> builder.addColumn("x" + j, 0, INFINITY, costs[j]));
    builder.addRow("a", -INFINITY, 0, all, new double[] {0.25, -60, -0.04, 9});
    builder.addRow("b", -INFINITY, 0, all, new double[] {0.5, -90, -0.02, 3});
    builder.addRow("c", -INFINITY, 1, all, new double[] {0, 0, 1, 0});
    Simplex simplex = new Simplex(builder.build());
    assertThat(simplex.solve(Budget.UNLIMITED)).isEqualTo(LpStatus.OPTIMAL);
    assertThat(simplex.objective()).isCloseTo(-0.05, within(NOISE));
  }

  @Test
  void givesTableauRowsOverRowActivities() {
    Simplex simplex = new Simplex(furniture());
    simplex.solve(Budget.UNLIMITED);
    assertThat(simplex.state(0)).isEqualTo(VariableState.BASIC);
    assertThat(simplex.state(2)).isEqualTo(VariableState.AT_UPPER);
    TableauRow row = simplex.tableauRow(0);
    double[] dense = new double[4];
    for (int k = 0; k < row.variables().length; k++) {
      dense[row.variables()[k]] = row.coefficients()[k];
    }
    assertThat(dense).containsExactly(new double[] {0, 0, -1, 0.01}, within(NOISE));
  }

  @Test
  void goesOnAfterBeingStopped() {
    Simplex simplex = new Simplex(furniture());
    assertThat(simplex.solve(() -> 0)).isEqualTo(LpStatus.STOPPED);
    assertThat(simplex.solve(Budget.UNLIMITED)).isEqualTo(LpStatus.OPTIMAL);
    assertThat(simplex.objective()).isCloseTo(10, within(NOISE));
  }

  @Test
  void needsNoIterationFromAnOptimalBasis() {
    Simplex first = new Simplex(furniture());
    first.solve(Budget.UNLIMITED);
    Simplex second = new Simplex(furniture());
    second.setBasis(first.basis());
    assertThat(second.solve(Budget.UNLIMITED)).isEqualTo(LpStatus.OPTIMAL);
    assertThat(second.iterations()).isZero();
  }

  @Test
  void givesUpAtTheCutoffAndRewinds() {
    Simplex simplex = new Simplex(furniture());
    simplex.solve(Budget.UNLIMITED);
    simplex.mark();
    simplex.setColumnBounds(0, 0, 0);
    assertThat(simplex.solve(Budget.UNLIMITED, 100, 9)).isEqualTo(LpStatus.CUT_OFF);
    simplex.setColumnBounds(0, 0, INFINITY);
    simplex.rewind();
    assertThat(simplex.values()).containsExactly(new double[] {2, 2}, within(NOISE));
  }

  private static Problem furniture() {
    ProblemBuilder builder = Problem.builder().objective("profit", Sense.MAXIMIZE, 0);
    int[] both = {builder.addColumn("x", 0, INFINITY, 3), builder.addColumn("y", 0, INFINITY, 2)};
    builder.addRow("wood", -INFINITY, 4, both, new double[] {1, 1});
    builder.addRow("labour", -INFINITY, 600, both, new double[] {200, 100});
    return builder.build();
  }

  private static LpStatus solveAndCheck(Simplex simplex, Problem problem, String name) {
    LpStatus status = simplex.solve(Budget.UNLIMITED);
    if (status == LpStatus.OPTIMAL) {
      assertThat(SolutionCheck.fault(problem, simplex.solution())).as(name).isEmpty();
      assertThat(simplex.objective())
          .isCloseTo(problem.objectiveValue(simplex.values()), within(1e-6));
    } else if (status == LpStatus.INFEASIBLE) {
      assertThat(farkasMargin(problem, simplex.farkasRay())).as(name).isPositive();
    } else {
      assertThat(status).as(name).isEqualTo(LpStatus.UNBOUNDED);
      assertThat(SolutionCheck.fault(problem, Solution.of(simplex.values()))).as(name).isEmpty();
      assertThat(isImprovingRay(problem, simplex.unboundedRay())).as(name).isTrue();
    }
    return status;
  }

  private static double farkasMargin(Problem problem, double[] ray) {
    double margin = 0;
    for (int i = 0; i < problem.rows(); i++) {
      margin += least(ray[i], problem.rowLower(i), problem.rowUpper(i));
    }
    for (int j = 0; j < problem.columns(); j++) {
      double entry = problem.byColumn().dot(j, ray);
      margin += least(-entry, problem.columnLower(j), problem.columnUpper(j));
    }
    return margin;
  }

  private static boolean isImprovingRay(Problem problem, double[] ray) {
    double room = 0;
    for (int i = 0; i < problem.rows(); i++) {
      room += blocks(problem.byRow().dot(i, ray), problem.rowLower(i), problem.rowUpper(i));
    }
    for (int j = 0; j < problem.columns(); j++) {
      room += blocks(ray[j], problem.columnLower(j), problem.columnUpper(j));
    }
    double change = problem.objectiveValue(ray) - problem.objectiveConstant();
    return room == 0 && problem.sense().sign() * change < 0;
  }

  private static double least(double factor, double lower, double upper) {
    return Math.abs(factor) < NOISE ? 0 : factor * (factor > 0 ? lower : upper);
  }

  private static int blocks(double rate, double lower, double upper) {
    return Math.abs(rate) > 100 * NOISE && Double.isFinite(rate > 0 ? upper : lower) ? 1 : 0;
  }
}
