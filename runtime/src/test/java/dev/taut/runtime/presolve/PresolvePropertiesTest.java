package dev.taut.runtime.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertAll;

import dev.taut.runtime.engine.SolutionCheck;
import dev.taut.runtime.presolve.rule.RuleName;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Presolve keeps the verdict and the optimum of random problems, and postsolve proves it. */
class PresolvePropertiesTest {
  private static final int FIRST_SEED = Integer.getInteger("taut.seed", 0);
  private static final int SEEDS = Integer.getInteger("taut.seeds", 300);
  private static final List<Case> CASES = new ArrayList<>();
  private static Oracle oracle;

  private record Case(String name, Problem problem, Status status, double objective) {}

  @BeforeAll
  static void solveWithoutPresolve() {
    oracle = new Oracle();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
      RandomProblem random = new RandomProblem(seed);
      Oracle.Answer truth = oracle.solve(random.plain());
      if (truth.status() != Status.LIMIT) {
        CASES.add(new Case("seed " + seed, random.plain(), truth.status(), truth.objective()));
        CASES.add(
            new Case("disguised " + seed, random.disguised(), truth.status(), -truth.objective()));
      }
    }
  }

  @AfterAll
  static void close() {
    oracle.close();
  }

  @Test
  void theCasesHaveEveryVerdict() {
    assertThat(CASES)
        .hasSizeGreaterThan(SEEDS)
        .extracting(Case::status)
        .contains(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);
  }

  @ParameterizedTest
  @EnumSource(RuleName.class)
  void eachRuleIsSoundAlone(RuleName rule) {
    checkAll(problem -> Presolver.run(problem, EnumSet.of(rule), Budget.UNLIMITED));
  }

  @ParameterizedTest
  @EnumSource(value = Method.class, names = "NONE", mode = EnumSource.Mode.EXCLUDE)
  void eachMethodIsSound(Method method) {
    checkAll(problem -> Presolver.run(problem, method, Budget.UNLIMITED));
  }

  @Test
  void anyMixtureOfRulesIsSound() {
    Random random = new Random(FIRST_SEED);
    checkAll(
        problem -> {
          Set<RuleName> rules = EnumSet.allOf(RuleName.class);
          rules.removeIf(rule -> random.nextBoolean());
          return Presolver.run(problem, rules, Budget.UNLIMITED);
        });
  }

  private static void checkAll(Function<Problem, Presolved> presolver) {
    List<Runnable> checks = new ArrayList<>();
    for (Case known : CASES) {
      Presolved presolved = presolver.apply(known.problem);
      if (presolved.outcome() != Presolved.Outcome.REDUCED
          || !presolved.report().effects().isEmpty()) {
        checks.add(() -> check(known, presolved));
      }
    }
    assertThat(checks).as("problems that were changed").hasSizeGreaterThan(3);
    assertAll(checks.stream().map(check -> check::run));
  }

  private static void check(Case known, Presolved presolved) {
    String name = known.name + " after " + presolved.report().effects();
    switch (presolved.outcome()) {
      case INFEASIBLE -> assertThat(known.status).as(name).isEqualTo(Status.INFEASIBLE);
      case INFEASIBLE_OR_UNBOUNDED ->
          assertThat(known.status).as(name).isNotEqualTo(Status.OPTIMAL);
      case REDUCED -> {
        Oracle.Answer answer = oracle.solve(presolved.reduced());
        assertThat(answer.status()).as(name).isIn(known.status, Status.LIMIT);
        if (answer.solution() != null) {
          assertThat(answer.objective()).as(name).isCloseTo(known.objective, within(1e-5));
          checkOptimum(name, known, presolved.postsolve(answer.solution()));
        }
      }
    }
  }

  private static void checkOptimum(String name, Case known, Solution solution) {
    Problem problem = known.problem;
    assertThat(SolutionCheck.fault(problem, solution)).as(name).isEmpty();
    assertThat(problem.objectiveValue(solution.values()))
        .as(name)
        .isCloseTo(known.objective, within(1e-5));
    for (int column = 0; problem.isLinearProgram() && column < problem.columns(); column++) {
      double expected = problem.cost(column) - problem.byColumn().dot(column, solution.duals());
      assertThat(solution.reducedCosts()[column]).as(name).isCloseTo(expected, within(1e-6));
    }
  }
}
