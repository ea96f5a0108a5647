package dev.taut.runtime.presolve;

import static dev.taut.runtime.presolve.Examples.columns;
import static dev.taut.runtime.presolve.Examples.optimum;
import static dev.taut.runtime.presolve.Examples.presolve;
import static dev.taut.runtime.presolve.Examples.reduce;
import static dev.taut.runtime.presolve.Examples.rowNames;
import static dev.taut.runtime.presolve.Examples.rows;
import static dev.taut.runtime.presolve.Examples.solved;
import static dev.taut.runtime.presolve.rule.RuleName.BOUND_TIGHTENING;
import static dev.taut.runtime.presolve.rule.RuleName.DOMINATED_ROWS;
import static dev.taut.runtime.presolve.rule.RuleName.INTEGER_BOUNDS;
import static dev.taut.runtime.presolve.rule.RuleName.REDUNDANT_ROW;
import static dev.taut.runtime.presolve.rule.RuleName.SETS_IN_ROW;
import static dev.taut.runtime.presolve.rule.RuleName.SET_MEMBERS;
import static dev.taut.runtime.presolve.rule.RuleName.SINGLETON_ROW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import org.junit.jupiter.api.Test;

/** The worked examples of Ahmed's thesis, and the counterexamples to its misprinted tests. */
class ThesisExamplesTest {
  private static final String SET_EXAMPLE_1 =
      """
      Minimize 0 x1
      Subject To x1 - 2 x2 + 2 x3 - x4 <= -3
      Bounds
       x1 <= 2
       x2 <= 2
       x3 <= 2
       x4 <= 2
      %s
      SOS
       s: S1:: x1:1 x2:2 x3:3 x4:4
      """;

  @Test
  void kleinAndHolmRemoveWhatTheirExampleDoes() {
    Presolved presolved =
        presolve(
            """
            Maximize 23 x1 + 23 x2 + 22 x3 + 18 x4 + x5
            Subject To
             r1: 22 x1 + 18 x2 + x3 + 23 x4 <= 6
             r2: 17 x2 + 22 x3 + 11 x5 <= 6
             r3: 15 x1 + 21 x5 <= 13
             r4: 23 x1 + 14 x2 + 14 x5 <= 14
             r5: 3 x4 <= 18
            """,
            Method.KLEIN_HOLM);
    assertThat(rowNames(presolved.reduced())).isSubsetOf("r1", "r2");
    assertThat(columns(presolved.reduced())).noneMatch(column -> column.matches("x[45] .*"));
    assertThat(optimum(presolved)).isCloseTo(11.98760331, within(1e-8));
  }

  @Test
  void williamsSolvesHisExample() {
    Solution solution =
        solved(
            presolve(
                """
                Maximize 2 x1 + 3 x2 - x3 - x4
                Subject To
                 r1: x1 + x2 + x3 - 2 x4 <= 4
                 r2: - x1 - x2 + x3 - x4 <= 1
                 r3: x1 + x4 <= 3
                """,
                Method.WILLIAMS));
    assertThat(solution.values()).containsExactly(0, 10, 0, 3);
    assertThat(solution.duals()).containsExactly(3, 0, 5);
    assertThat(solution.reducedCosts()).containsExactly(-6, 0, -4, 0);
  }

  @Test
  void extendedWilliamsSolvesTheExampleOfSection42() {
    Presolved presolved =
        presolve(
            """
            Maximize 2 x1 + 3 x2 + x3
            Subject To
             r1: - x1 + x2 + x3 + x4 - 2 x5 <= 4
             r2: - x1 - x2 + x3 + x4 - x5 <= 1
             r3: x1 + x4 + x5 <= 3
            """,
            Method.EXTENDED_WILLIAMS);
    assertThat(presolved.log().original().objectiveValue(solved(presolved).values())).isEqualTo(30);
  }

  @Test
  void integerPreprocessingReducesTheExampleOfSection51() {
    Presolved presolved =
        presolve(
            """
            Maximize 2 x1 + 3 x2 - x3 - x4
            Subject To
             x1 + x2 + x3 - 2 x4 <= 4
             - x1 - x2 + x3 - x4 <= 1
             x1 + x4 <= 3
             2 x1 + x3 - 2 x4 <= 1
            Bounds
             x1 <= 10
             x2 <= 10
             x3 <= 10
             x4 <= 10
            Generals x1 x2 x3 x4
            """,
            Method.INTEGER);
    assertThat(columns(presolved.reduced()))
        .containsExactly("x1 in [0, 3]", "x2 in [0, 10]", "x4 in [0, 3]");
    assertThat(presolved.reduced().rows()).isEqualTo(3);
    assertThat(optimum(presolved)).isCloseTo(27, within(1e-9));
  }

  @Test
  void crowderFixesBinariesAndReducesCoefficients() {
    Presolved presolved =
        presolve(
            """
            Minimize a + b + c + d
            Subject To
             5 a + 2 b + c >= 3
             b + c + 4 d <= 3
            Binaries a b c d
            """,
            Method.CROWDER);
    assertThat(rows(presolved.reduced())).containsExactly("3 a + 2 b + 1 c in [3, inf]");
    assertThat(presolved.reduced().columns()).isEqualTo(3);
  }

  @Test
  void anUpperBoundComesFromTheLeastActivity() {
    String text = "Maximize x + y\nSubject To x + y <= 4\nBounds\n x <= 4\n y <= 9";
    assertThat(columns(reduce(text, BOUND_TIGHTENING)))
        .containsExactly("x in [0, 4]", "y in [0, 4]");
  }

  @Test
  void aLargeCoefficientFixesOnlyAnInteger() {
    String text = "Maximize x\nSubject To 2 x <= 1\n";
    assertThat(solved(presolve(text, Method.INTEGER)).values()).containsExactly(0.5);
    assertThat(solved(presolve(text + "Generals x", Method.INTEGER)).values()).containsExactly(0);
  }

  @Test
  void theBranchOfSection52OnlyBoundsX2() {
    Problem reduced =
        reduce(
            """
            Maximize x1 + x2 + x3
            Subject To
             r1: 2 x1 + 4 x2 - x3 <= 7
             r2: - 5 x1 + 2 x2 - x3 <= 1
            Bounds
             x1 <= 3
             x2 <= 3
             2 <= x3 <= 3
            Generals x1 x2 x3
            """,
            INTEGER_BOUNDS,
            REDUNDANT_ROW,
            DOMINATED_ROWS);
    assertThat(columns(reduced)).containsExactly("x1 in [0, 3]", "x2 in [0, 2]", "x3 in [2, 3]");
    assertThat(rowNames(reduced)).containsExactly("r1", "r2");
  }

  @Test
  void aContinuousMemberThatCannotReachItsBoundIsNotZero() {
    Presolved presolved =
        presolve(
            """
            Maximize 3 x1 + x2
            Subject To 2 x1 + x2 <= 1
            Bounds
             x1 <= 1
             x2 <= 1
            SOS
             s: S1:: x1:1 x2:2
            """,
            Method.INTEGER);
    assertThat(optimum(presolved)).isEqualTo(1.5);
  }

  @Test
  void theOnlyMemberThatCanMendARowKeepsARange() {
    Problem reduced = reduce(SET_EXAMPLE_1.formatted(""), SETS_IN_ROW, SET_MEMBERS, SINGLETON_ROW);
    assertThat(columns(reduced)).containsExactly("x2 in [1.5, 2]");
    assertThat(reduced.sets()).isEmpty();
  }

  @Test
  void roundingThenFixesThatMember() {
    Presolved presolved = presolve(SET_EXAMPLE_1.formatted("Generals x1 x2 x3 x4"), Method.INTEGER);
    assertThat(solved(presolved).values()).containsExactly(0, 2, 0, 0);
  }

  @Test
  void aNonzeroMemberOfType2ZeroesAllButItsUsefulNeighbour() {
    Problem reduced =
        reduce(
            """
            Maximize x1 + x2 + x3 + x4
            Subject To 4 x1 - 2 x2 + x3 + x4 <= -1
            Bounds
             x1 <= 2
             x2 <= 2
             x3 <= 2
             x4 <= 2
            Generals x1 x2 x3 x4
            SOS
             s: S2:: x1:1 x2:2 x3:3 x4:4
            """,
            SETS_IN_ROW,
            SET_MEMBERS,
            INTEGER_BOUNDS);
    assertThat(columns(reduced)).containsExactly("x2 in [1, 2]", "x3 in [0, 2]");
    assertThat(rows(reduced)).containsExactly("-2 x2 + 1 x3 in [-inf, -1]");
  }

  @Test
  void aZeroMemberOfType2LeavesAGap() {
    Presolved presolved =
        presolve(
            """
            Maximize a + 5 b + 5 d + e
            Subject To c <= 0
            Bounds
             a <= 1
             b <= 1
             d <= 1
             e <= 1
            SOS
             s: S2:: a:1 b:2 c:3 d:4 e:5
            """,
            Method.FULL);
    assertThat(optimum(presolved)).isEqualTo(6);
  }
}
