package dev.taut.runtime.presolve;

import static dev.taut.runtime.LpText.parse;
import static dev.taut.runtime.presolve.Examples.columns;
import static dev.taut.runtime.presolve.Examples.presolve;
import static dev.taut.runtime.presolve.Examples.reduce;
import static dev.taut.runtime.presolve.Examples.rowNames;
import static dev.taut.runtime.presolve.Examples.rows;
import static dev.taut.runtime.presolve.rule.RuleName.CLIQUES;
import static dev.taut.runtime.presolve.rule.RuleName.COEFFICIENT_TIGHTENING;
import static dev.taut.runtime.presolve.rule.RuleName.DEPENDENT_EQUATIONS;
import static dev.taut.runtime.presolve.rule.RuleName.DOMINATED_COLUMNS;
import static dev.taut.runtime.presolve.rule.RuleName.DOMINATED_ROWS;
import static dev.taut.runtime.presolve.rule.RuleName.DOUBLETON_EQUATION;
import static dev.taut.runtime.presolve.rule.RuleName.GCD_REDUCTION;
import static dev.taut.runtime.presolve.rule.RuleName.PARALLEL_COLUMNS;
import static dev.taut.runtime.presolve.rule.RuleName.PARALLEL_ROWS;
import static dev.taut.runtime.presolve.rule.RuleName.PROBING;
import static dev.taut.runtime.presolve.rule.RuleName.SPARSIFICATION;
import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Size;
import org.junit.jupiter.api.Test;

/** What each rule finds. That it finds nothing false is for {@link PresolvePropertiesTest}. */
class RulesTest {
  @Test
  void parallelRowsMergeIntoARange() {
    Problem reduced =
        reduce("Minimize x\nSubject To\n 2 x + 4 y <= 8\n - x - 2 y <= -1", PARALLEL_ROWS);
    assertThat(rows(reduced)).containsExactly("2 x + 4 y in [2, 8]");
  }

  @Test
  void parallelIntegersMergeOnlyIfTheirSumHasNoGaps() {
    String text = "Minimize x + %1$d y\nSubject To x + %1$d y >= 2\nBinaries x y";
    assertThat(columns(reduce(text.formatted(2), PARALLEL_COLUMNS))).containsExactly("x in [0, 3]");
    assertThat(reduce(text.formatted(3), PARALLEL_COLUMNS).columns()).isEqualTo(2);
  }

  @Test
  void aCheaperColumnThatDoesMoreDominates() {
    String text = "Minimize 3 x + 2 y\nSubject To\n x + y >= 2\n x + 2 y >= 3\n";
    assertThat(columns(reduce(text, DOMINATED_COLUMNS))).containsExactly("y in [0, inf]");
    assertThat(reduce(text + "Bounds y <= 5", DOMINATED_COLUMNS).columns()).isEqualTo(2);
  }

  @Test
  void aRowThatAnotherImpliesGoes() {
    String text = "Maximize x\nSubject To\n weak: x + y <= 5\n strong: 2 x + 3 y + z <= 8";
    assertThat(rowNames(reduce(text, DOMINATED_ROWS))).containsExactly("strong");
  }

  @Test
  void oneBalanceOfATransportProblemFollowsFromTheOthers() {
    String text = "Minimize a\nSubject To\n a + b = 3\n c + d = 4\n a + c = 5\n b + d = ";
    assertThat(reduce(text + 2, DEPENDENT_EQUATIONS).rows()).isEqualTo(3);
    assertThat(presolve(text + 1, Method.FULL).outcome()).isEqualTo(Presolved.Outcome.INFEASIBLE);
  }

  @Test
  void anEquationCancelsItsCopyInAnotherRow() {
    String text = "Minimize x\nSubject To\n x + y + z = 3\n 2 x + 2 y + 2 z + w <= 8";
    assertThat(rows(reduce(text, SPARSIFICATION))).contains("1 w in [-inf, 2]");
  }

  @Test
  void substitutionMakesNoEntryThatASolverWouldDrop() {
    String text = "Minimize y\nSubject To\n x - %s y = 0\n 0.00001 x + z >= 1\nGenerals y";
    assertThat(reduce(text.formatted("0.1"), DOUBLETON_EQUATION).rows()).isEqualTo(1);
    assertThat(reduce(text.formatted("0.00001"), DOUBLETON_EQUATION).rows()).isEqualTo(2);
  }

  @Test
  void roundingErrorInLargeFixedTermsIsNotInfeasibility() {
    String text = "Minimize x\nSubject To 3 x = 1000000\nBounds x = 333333.33333";
    assertThat(presolve(text, Method.FULL).reduced().size()).isEqualTo(new Size(0, 0, 0));
  }

  @Test
  void aBigMShrinksToTheBoundThatItSwitches() {
    String text = "Minimize y\nSubject To x - 1000 y <= 0\nBounds x <= 7\nBinaries y";
    assertThat(rows(reduce(text, COEFFICIENT_TIGHTENING)))
        .containsExactly("1 x + -7 y in [-inf, 0]");
  }

  @Test
  void sidesRoundToTheCommonDivisorAndSmallTermsGo() {
    String text = "Maximize x\nSubject To 6 x + 9 y + z <= 14\nGenerals x y\nBinaries z";
    assertThat(rows(reduce(text, GCD_REDUCTION))).containsExactly("6 x + 9 y in [-inf, 12]");
    assertThat(
            presolve("Minimize x\nSubject To 4 x - 6 y = 3\nGenerals x y", Method.FULL).outcome())
        .isEqualTo(Presolved.Outcome.INFEASIBLE);
  }

  @Test
  void probingFollowsImplicationsThroughASet() {
    Problem reduced =
        reduce(
            """
            Maximize x + a + b
            Subject To
             a - x >= 0
             b - x >= 0
            Binaries x
            SOS
             s: S1:: a:1 b:2
            """,
            PROBING);
    assertThat(columns(reduced)).containsExactly("a in [0, inf]", "b in [0, inf]");
  }

  @Test
  void pairwiseConflictsMergeIntoOneRowThatCoversTheSet() {
    Problem reduced =
        reduce(
            """
            Maximize a + b + c
            Subject To
             a + b <= 1
             b + c <= 1
            Binaries a b c
            SOS
             s: S1:: a:1 c:2
            """,
            CLIQUES);
    assertThat(rows(reduced)).containsExactly("1 a + 1 b + 1 c in [-inf, 1]");
    assertThat(reduced.sets()).isEmpty();
  }

  @Test
  void anUnboundedRayIsNotCalledInfeasible() {
    assertThat(presolve("Maximize x\nSubject To x - y <= 1", Method.FULL).outcome())
        .isEqualTo(Presolved.Outcome.INFEASIBLE_OR_UNBOUNDED);
  }

  @Test
  void theReportAccountsForEveryLineAndRunsRepeat() {
    for (int seed = 0; seed < 200; seed++) {
      Problem problem = new RandomProblem(seed).plain().relaxation();
      Presolved presolved = Presolver.run(problem, Method.FULL, Budget.UNLIMITED);
      Size left = problem.size();
      for (PresolveReport.Effect effect : presolved.report().effects()) {
        left =
            new Size(
                left.rows() - effect.rows(),
                left.columns() - effect.columns(),
                left.nonzeros() - effect.nonzeros());
      }
      if (presolved.outcome() == Presolved.Outcome.REDUCED) {
        assertThat(left).isEqualTo(presolved.reduced().size());
      }
      assertThat(rows(Presolver.run(problem, Method.FULL, Budget.UNLIMITED).reduced()))
          .isEqualTo(rows(presolved.reduced()));
    }
  }

  @Test
  void aSpentBudgetLeavesTheProblemAsItIs() {
    Problem problem = parse("Maximize x\nSubject To x <= 1");
    assertThat(Presolver.run(problem, Method.FULL, () -> 0).reduced().size())
        .isEqualTo(problem.size());
  }

  @Test
  void aTransportProblemIsANetworkAndItsDemandsAreGubRows() {
    Structure structure =
        Structure.of(
            parse(
                """
                Minimize a
                Subject To
                 a + b + c <= 5
                 d + e + f <= 5
                 a + d >= 2
                 2 b + 2 e >= 2
                 c + f >= 2
                 a + 3 b + e + f <= 4
                """));
    assertThat(structure.gubRows()).containsExactly(2, 3, 4);
    assertThat(structure.networkRows()).containsExactly(0, 1, 2, 3, 4);
  }
}
