package dev.taut.runtime.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.taut.runtime.engine.highs.HighsLibrary;
import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.Status;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SolverTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final int SEEDS = Integer.getInteger("taut.seeds", 400);
  private static final SolveOptions BUILTIN =
      SolveOptions.defaults().withEngine(EngineChoice.BUILTIN).withGap(0);
  private static final List<SolveOptions> BUILTIN_WAYS =
      List.of(
          BUILTIN,
          BUILTIN.withMethod(Method.NONE),
          BUILTIN.withMethod(Method.NONE).withNodePresolve(false));

  @Test
  void builtinAgreesWithEnumerationOfTheSupports() {
    Set<Status> seen = EnumSet.noneOf(Status.class);
    for (int seed = 0; seed < SEEDS; seed++) {
      Problem problem = SmallModels.generate(seed, seed % 3 == 0);
      double least = SmallModels.leastByEnumeration(problem);
      for (SolveOptions options : BUILTIN_WAYS) {
        seen.add(assertReaches(least, problem, options, seed));
      }
    }
    assertThat(seen).containsOnly(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);
  }

  @Test
  void highsAgreesWithEnumerationThroughBinaries() {
    SolveOptions highs = using(EngineChoice.HIGHS).withMethod(Method.NONE).withGap(0);
    for (int seed = 0; seed < SEEDS / 8; seed++) {
      Problem problem = SmallModels.generate(seed, true);
      assertReaches(SmallModels.leastByEnumeration(problem), problem, highs, seed);
    }
  }

  @Test
  void builtinAgreesWithHighsWhereCutsAndRestartsAct() {
    SolveOptions highs = using(EngineChoice.HIGHS).withMethod(Method.NONE).withGap(0);
    for (int seed = 0; seed < SEEDS / 60; seed++) {
      for (Problem problem :
          List.of(
              StructuredModels.knapsacks(seed, 20, 1 + seed % 4),
              StructuredModels.fixedCharge(seed, 8),
              StructuredModels.lotSizing(seed, 6))) {
        int sign = problem.sense().sign();
        double least = sign * Solver.solve(problem, highs).objective().orElse(sign * INFINITY);
        for (SolveOptions options : BUILTIN_WAYS) {
          assertReaches(least, problem, options, seed);
        }
      }
    }
  }

  @Test
  void aLooseGapStillGivesATrueBound() {
    for (int seed = 0; seed < SEEDS / 40; seed++) {
      Problem problem = StructuredModels.knapsacks(seed, 30, 3);
      double most = Solver.solve(problem, BUILTIN).objective().orElseThrow();
      SolveResult loose = Solver.solve(problem, BUILTIN.withGap(0.05));
      assertThat(loose.status()).isEqualTo(Status.OPTIMAL);
      assertThat(loose.bound().orElseThrow()).isGreaterThan(most - 1e-6);
      assertThat(loose.gap().orElseThrow()).isLessThan(0.05 + 1e-9);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"HIGHS", "BUILTIN"})
  void cancellingReturnsTheBestSolutionSoFar(EngineChoice engine) {
    List<Progress> reports = new ArrayList<>();
    SolveOptions options =
        using(engine)
            .withProgress(progress -> progress.best().ifPresent(best -> reports.add(progress)))
            .withCancellation(() -> !reports.isEmpty());
    SolveResult result = Solver.solve(StructuredModels.marketSplit(), options);
    assertThat(result.status()).isEqualTo(Status.FEASIBLE);
    assertThat(result.objective().orElseThrow())
        .isBetween(result.bound().orElseThrow(), reports.get(0).best().orElseThrow() + 1e-6);
  }

  @ParameterizedTest
  @EnumSource(names = {"HIGHS", "BUILTIN"})
  void noTimeGivesNoSolution(EngineChoice engine) {
    SolveResult result =
        Solver.solve(StructuredModels.fixedCharge(1, 30), using(engine).withTimeLimit(0));
    assertThat(result.status()).isEqualTo(Status.LIMIT);
    assertThat(result.solution()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"HIGHS", "BUILTIN"})
  void tellsInfeasibleFromUnbounded(EngineChoice engine) {
    for (Method method : List.of(Method.FULL, Method.NONE)) {
      SolveOptions options = using(engine).withMethod(method);
      assertThat(Solver.solve(withRay(8), options).status()).isEqualTo(Status.UNBOUNDED);
      assertThat(Solver.solve(withRay(7), options).status()).isEqualTo(Status.INFEASIBLE);
    }
  }

  @Test
  void highsIsNotBelievedWhenItsPresolveCallsAnUnboundedProblemInfeasible() {
    ProblemBuilder builder = Problem.builder().objective("z", Sense.MAXIMIZE, 0);
    int[] gains = {4, 4, 3, -1};
    for (int column = 0; column < gains.length; column++) {
      builder.addColumn("x" + column, 0, INFINITY, gains[column]);
    }
    double[][] rows = {{0, 0, 0, -1}, {3, 0, -2, 1}, {0, 1, -2, -2}, {2, -1, 1, 1}};
    for (int row = 0; row < rows.length; row++) {
      builder.addRow("r" + row, -INFINITY, row == 1 ? 3 : 2, new int[] {0, 1, 2, 3}, rows[row]);
    }
    SolveOptions highs = using(EngineChoice.HIGHS).withMethod(Method.NONE);
    assertThat(Solver.solve(builder.build(), highs).status()).isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void autoHandsAHardSearchToHighsWithItsSolution() {
    using(EngineChoice.HIGHS);
    Problem problem = StructuredModels.marketSplit();
    ProgressMeter meter = new ProgressMeter(progress -> {});
    EngineResult first = new BuiltinEngine(500).solve(problem, BUILTIN, Budget.UNLIMITED, meter);
    assertThat(first.status()).isEqualTo(Status.FEASIBLE);
    double[] start = Objects.requireNonNull(first.solution()).values();
    EngineResult second =
        new HighsEngine(start).solve(problem, BUILTIN.withGap(1), Budget.UNLIMITED, meter);
    assertThat(problem.objectiveValue(Objects.requireNonNull(second.solution()).values()))
        .isLessThan(problem.objectiveValue(start) + 1e-6);
    EngineResult stopped = EngineResult.of(Status.LIMIT).after(first, problem);
    assertThat(stopped.status()).isEqualTo(Status.FEASIBLE);
    assertThat(stopped.solution()).isSameAs(first.solution());
  }

  @Test
  void aWrongAnswerIsPassedOverForTheNextEngine() {
    Problem problem = StructuredModels.lotSizing(0, 2);
    Solution zeros = Solution.of(new double[problem.columns()]);
    Engine wrong = (any, options, budget, meter) -> EngineResult.of(Status.OPTIMAL).with(zeros);
    EngineResult answer =
        wrong
            .orElse(Engine.of(EngineChoice.BUILTIN))
            .solve(problem, BUILTIN, Budget.UNLIMITED, new ProgressMeter(progress -> {}));
    assertThat(answer.engine()).isEqualTo(EngineChoice.BUILTIN);
  }

  @Test
  void aSolutionThatFailsTheCheckIsNeverReported() {
    Problem problem = StructuredModels.lotSizing(0, 6);
    Engine builtin = Engine.of(EngineChoice.BUILTIN);
    Engine wrong =
        (given, options, budget, meter) ->
            EngineResult.of(Status.OPTIMAL).with(Solution.of(new double[given.columns()]));
    Engine wrongAfterPresolve =
        (given, options, budget, meter) ->
            (given == problem ? builtin : wrong).solve(given, options, budget, meter);
    SolveResult result = new SolveRun(BUILTIN, wrongAfterPresolve).solve(problem);
    assertThat(result.objective().orElseThrow())
        .isCloseTo(Solver.solve(problem, BUILTIN).objective().orElseThrow(), within(1e-6));
    assertThat(result.notes()).singleElement().asString().startsWith("solved again without");
    assertThatThrownBy(() -> new SolveRun(BUILTIN, wrong).solve(problem))
        .hasMessageContaining("the solution failed its check");
  }

  @Test
  void aBigMDoesNotLeanOnANearlyZeroBinary() {
    ProblemBuilder builder = Problem.builder();
    int make = builder.addColumn("make", 0, INFINITY, 1);
    int buy = builder.addColumn("buy", 0, INFINITY, 50);
    int open = builder.addIntegerColumn("open", 0, 1, 1000);
    builder.addRow("demand", 3, INFINITY, new int[] {make, buy}, new double[] {1, 1});
    builder.addRow("link", -INFINITY, 0, new int[] {make, open}, new double[] {1, -1e9});
    for (SolveOptions options : BUILTIN_WAYS) {
      assertReaches(150, builder.build(), options, 0);
    }
  }

  @Test
  void onlyBuiltinTakesMembersWithoutBounds() {
    ProblemBuilder builder = Problem.builder().objective("z", Sense.MAXIMIZE, 0);
    int[] both = {builder.addColumn("x", 0, INFINITY, 1), builder.addColumn("y", 0, INFINITY, 1)};
    builder.addRow("close", -2, 3, both, new double[] {1, -1});
    Problem problem = builder.addSet(SosSet.inOrder("one", 1, both)).build();
    SolveOptions asGiven = SolveOptions.defaults().withMethod(Method.NONE);
    SolveResult result = Solver.solve(problem, asGiven);
    assertThat(result.engine()).contains(EngineChoice.BUILTIN);
    assertThat(result.objective()).hasValue(3);
    assertThatThrownBy(() -> Solver.solve(problem, asGiven.withEngine(EngineChoice.HIGHS)))
        .isInstanceOf(SolveException.class)
        .hasMessageContaining("x in the set one has no finite bounds");
  }

  /** The relaxation is unbounded, and the problem is feasible if 3a + 5b can make the total. */
  private static Problem withRay(int total) {
    ProblemBuilder builder = Problem.builder();
    int[] both = {builder.addIntegerColumn("a", 0, 9, 0), builder.addIntegerColumn("b", 0, 9, 0)};
    builder.addColumn("endless", 0, INFINITY, -1);
    builder.addRow("total", total, total, both, new double[] {3, 5});
    return builder.build();
  }

  static SolveOptions using(EngineChoice engine) {
    assumeTrue(
        engine != EngineChoice.HIGHS
            || System.getenv("CI") != null
            || HighsLibrary.whyUnavailable().isEmpty(),
        "HiGHS is not bundled for this platform");
    return SolveOptions.defaults().withEngine(engine);
  }

  private static Status assertReaches(
      double least, Problem problem, SolveOptions options, int seed) {
    SolveResult result = Solver.solve(problem, options);
    String name = "seed " + seed + ", " + options.method() + ", " + options.nodePresolve();
    Status expected =
        Double.isFinite(least) ? Status.OPTIMAL : least > 0 ? Status.INFEASIBLE : Status.UNBOUNDED;
    assertThat(result.status()).as(name).isEqualTo(expected);
    assertThat(result.notes()).as(name).isEmpty();
    if (expected == Status.OPTIMAL) {
      assertThat(problem.sense().sign() * result.objective().orElseThrow())
          .as(name)
          .isCloseTo(least, within(1e-5 * (1 + Math.abs(least))));
    }
    return result.status();
  }
}
