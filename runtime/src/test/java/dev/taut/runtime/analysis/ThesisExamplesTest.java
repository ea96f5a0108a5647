package dev.taut.runtime.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.runtime.analysis.deep.Classifier;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.analysis.proof.Verdict.DeadMember;
import dev.taut.runtime.analysis.proof.Verdict.FixedColumn;
import dev.taut.runtime.analysis.proof.Verdict.NonbindingRow;
import dev.taut.runtime.analysis.proof.Verdict.RedundantRow;
import dev.taut.runtime.analysis.proof.Verdict.TighterBound;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ThesisExamplesTest {
  private static final String BOX = "Bounds\n x1 <= 2\n x2 <= 2\n x3 <= 2\n x4 <= 2\n";
  private static final String INTEGERS = "Generals\n x1 x2 x3 x4\n";
  private static final String MEMBERS = ":: x1:1 x2:2 x3:3 x4:4";
  private static final String FIRST = "r: x1 - 2 x2 + 2 x3 - x4 <= -3\n" + BOX;
  private static final String FREE = "Bounds\n x1 free\n x2 free";

  @Test
  void section21TellsStrongFromWeak() {
    Problem problem =
        Models.parse(
            "x1",
            """
            x1 + x2 <= 4
            2 x1 + x2 <= 6
            x1 - x2 <= 3
            x1 <= 2
            - x2 <= -1
            x1 >= 0
            x2 >= 0
            """
                + FREE);
    AnalysisReport report = Analysis.run(problem, Depth.DEEP, Budget.UNLIMITED);
    assertThat(report.all(RedundantRow.class))
        .map(verdict -> problem.rowName(verdict.row()) + " " + verdict.strength())
        .containsExactlyInAnyOrder("c2 WEAK", "c3 STRONG", "c7 STRONG");
    assertThat(report.all(NonbindingRow.class))
        .map(v -> problem.rowName(v.row()))
        .contains("c6")
        .doesNotContain("c4");
  }

  @ParameterizedTest
  @EnumSource(Classifier.class)
  void section311HasOneRedundantRow(Classifier classifier) {
    String rows =
        "- x1 + x2 <= 1\n x1 + x2 <= 3\n x1 <= 2\n 4 x1 + 3 x2 <= 12\n x1 >= 0\n x2 >= 0\n";
    assertClassified(classifier, Models.parse("x1", rows + FREE), 3);
  }

  @ParameterizedTest
  @EnumSource(Classifier.class)
  void section312HasTwoRedundantRows(Classifier classifier) {
    String rows =
        "x1 - x2 <= 2\n 2 x1 + x2 <= 7\n x1 <= 2\n - x1 + 2 x2 <= 4\n 2 x2 <= 5\n x1 + x2 <= 4";
    assertClassified(classifier, Models.parse("x1", rows), 0, 1);
  }

  @Test
  void aSmallFacetThatRaysMissIsNotRedundant() {
    Problem problem = Models.parse("x", "x <= 1\n y <= 1\n corner: x + y <= 1.9999");
    assertThat(Classifier.RAYS.classify(problem, Budget.UNLIMITED).needed().get(2)).isFalse();
    assertThat(Classifier.HYBRID.classify(problem, Budget.UNLIMITED).needed().get(2)).isTrue();
  }

  @Test
  void section53Example1LeavesOneMember() {
    assertThat(columnVerdicts(FIRST + "SOS\n s: S1" + MEMBERS))
        .containsExactly("x1 dead", "x2 >= 1.5", "x3 dead", "x4 dead");
    assertThat(columnVerdicts(FIRST + INTEGERS + "SOS\n s: S1" + MEMBERS))
        .containsExactly("x1 dead", "x2 = 2.0", "x3 dead", "x4 dead");
  }

  @Test
  void section53Example2LeavesTwoNeighbours() {
    String row = "r: 4 x1 - 2 x2 + x3 + x4 <= -1\n";
    assertThat(columnVerdicts(row + BOX + INTEGERS + "SOS\n s: S2" + MEMBERS))
        .containsExactly("x1 dead", "x2 >= 1.0", "x4 dead");
  }

  @Test
  void aContinuousMemberWithALargeCoefficientIsNotDead() {
    assertThat(
            columnVerdicts(
                "r: 2 x1 + x2 <= 1\nBounds\n x1 <= 1\n x2 <= 1\nSOS\n s: S1:: x1:1 x2:2"))
        .containsExactly("x1 <= 0.5");
  }

  private static void assertClassified(Classifier classifier, Problem problem, int... redundant) {
    Classifier.Result result = classifier.classify(problem, Budget.UNLIMITED);
    assertThat(
            IntStream.range(0, problem.rows()).filter(row -> !result.needed().get(row)).toArray())
        .containsExactly(redundant);
    assertThat(result.redundant()).hasSize(classifier == Classifier.RAYS ? 0 : redundant.length);
  }

  private static List<String> columnVerdicts(String text) {
    Problem problem = Models.parse("x1", text);
    List<String> lines = new ArrayList<>();
    for (Verdict verdict : Analysis.run(problem, Depth.QUICK, Budget.UNLIMITED).verdicts()) {
      if (verdict instanceof DeadMember dead) {
        lines.add(problem.columnName(dead.column()) + " dead");
      } else if (verdict instanceof FixedColumn fixed) {
        lines.add(problem.columnName(fixed.column()) + " = " + fixed.value());
      } else if (verdict instanceof TighterBound tighter) {
        Fact bound = tighter.bound();
        lines.add(
            problem.columnName(bound.index())
                + (bound.sign() > 0 ? " <= " : " >= ")
                + bound.value());
      }
    }
    return lines;
  }
}
