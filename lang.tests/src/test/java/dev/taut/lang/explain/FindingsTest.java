package dev.taut.lang.explain;

import static dev.taut.lang.diagnostic.Code.ANALYSIS_INCOMPLETE;
import static dev.taut.lang.diagnostic.Code.FIXED_VARIABLE;
import static dev.taut.lang.diagnostic.Code.INFEASIBLE;
import static dev.taut.lang.diagnostic.Code.LOOSE_COEFFICIENT;
import static dev.taut.lang.diagnostic.Code.NONBINDING_CONSTRAINT;
import static dev.taut.lang.diagnostic.Code.REDUNDANT_CONSTRAINT;
import static dev.taut.lang.diagnostic.Code.TIGHTER_BOUND;
import static dev.taut.lang.diagnostic.Code.UNBOUNDED;
import static dev.taut.lang.diagnostic.Code.UNUSED_DECLARATION;
import static dev.taut.lang.explain.Analysed.deep;
import static dev.taut.lang.explain.Analysed.quick;
import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.runtime.analysis.Depth;
import dev.taut.runtime.problem.Budget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FindingsTest {
  private static final String XY = "var x >= 0; var y >= 0;\n";
  private static final String PLAN =
      """
      set S; param most{S};
      var x{S} >= 0;
      s.t. labour: sum{s in S} x[s] <= 10;
      s.t. cap{s in S}: 2 * x[s] <= most[s];
      data; set S := a b c; param most := a 5 b 40 c 30;
      """;

  @Test
  void theManualShowsTheTrueMessageOfEachCode() throws IOException {
    Matcher example =
        Pattern.compile("### (\\S+) [^#]*?```mathprog\n([^`]*)```\n```text\n(.*)\n")
            .matcher(Files.readString(Path.of("../docs/findings.md")));
    int examples = 0;
    for (; example.find(); examples++) {
      assertThat(deep(example.group(2)).all(Code.withLabel(example.group(1)).orElseThrow()))
          .map(Finding::message)
          .contains(example.group(3));
    }
    assertThat(examples).isEqualTo(14);
  }

  @Test
  void warnsAboutTheLaterOfTwoDuplicates() {
    Finding finding =
        quick(XY + "s.t. wood: x + y <= 4;\ns.t. twice: -2 * x - 2 * y >= -8;")
            .only(REDUNDANT_CONSTRAINT);
    assertThat(finding.members()).containsExactly("twice");
    assertThat(finding.because()).containsExactly("wood");
    assertThat(finding.place().line()).isEqualTo(3);
  }

  @Test
  void countsTheRowsOfOneDeclarationAndSaysThatItDependsOnTheData() {
    Finding finding = quick(PLAN).only(REDUNDANT_CONSTRAINT);
    assertThat(finding.message())
        .startsWith(
            "2 of 3 rows of `cap` are redundant for this data, such as `cap[b]`: implied by 2 × `labour`");
    assertThat(finding.members()).containsExactly("cap[b]", "cap[c]");
    assertThat(finding.details().fixes()).isEmpty();
    assertThat(finding.details().proof()).contains("from 2 × labour: x[a] + x[b] + x[c] <= 10");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "s.t. single: x + 0 * y <= 4;",
        "s.t. own: x + y <= 4; s.t. link: x <= y;",
        "s.t. nearly: x + y <= 1e9; s.t. other: x + 1.0000001 * y >= 1;",
        "s.t. tiny: 1e-12 * x + 1e-12 * y <= 1e-12;",
        "maximize first: x; minimize second: y;"
      })
  void keepsQuietAboutRowsThatAreNeeded(String rows) {
    assertThat(deep(XY + rows).members(REDUNDANT_CONSTRAINT)).isEmpty();
  }

  @Test
  void onlyTheDeepAnalysisSeesASumOfRowsAndAnImpliedEquality() {
    String model =
        "var x; var y; var z; s.t. a: x + y <= 2; s.t. b: y + z <= 2; s.t. both: x + 2 * y + z <= 4;"
            + "var u; var v; s.t. c: u + v >= 2; s.t. d: u - v >= 0; s.t. e: 2 * u + v <= 3;";
    assertThat(quick(model).members(REDUNDANT_CONSTRAINT)).isEmpty();
    assertThat(deep(model).only(REDUNDANT_CONSTRAINT).message())
        .contains("`a` and `b`; it can be tight");
    assertThat(deep(model).members(FIXED_VARIABLE)).containsExactly("u", "v");
  }

  @Test
  void aDirectiveSilencesOneStatement() {
    String model = XY + "# taut: ignore redundant-constraint\ns.t. a: x >= -1;\ns.t. b: y >= -1;";
    assertThat(quick(model).members(REDUNDANT_CONSTRAINT)).containsExactly("b");
  }

  @Test
  void saysWhatASpentBudgetLeftUndecided() {
    Analysed stopped = Analysed.of(PLAN, Depth.DEEP, Budget.UNLIMITED.limitedTo(0));
    assertThat(stopped.only(ANALYSIS_INCOMPLETE).message()).contains("ran out of time");
    assertThat(stopped.all(NONBINDING_CONSTRAINT)).isEmpty();
  }

  @Test
  void anAnalysisThatThrowsCostsOnlyItsOwnFindings() {
    Budget broken =
        () -> {
          throw new IllegalStateException("broken");
        };
    Analysed analysed =
        Analysed.of("param idle := 1;" + XY + "s.t. c: x + y <= 1;", Depth.DEEP, broken);
    assertThat(analysed.findings())
        .map(Finding::code)
        .containsExactly(ANALYSIS_INCOMPLETE, UNUSED_DECLARATION);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      var x >= 5, <= 3; s.t. c: x >= 0;                     | `x >= 5` and `x <= 3` cannot hold together
      var n integer >= 0.2, <= 0.8; s.t. c: n >= 0;         | and the integrality of `n` cannot hold together
      var x; s.t. c: 5 <= x <= 3;                           | `c` has limits that cross
      var x; s.t. c: 0 * x >= 1; s.t. d: x >= 0;            | `c` has no variables left, and is false
      var a integer; var b integer; s.t. c: 2*a + 4*b = 7;  | `c`, the integrality of `a` and the integrality of `b`
      var a >= 1; var b; s.t. c: b >= 1; sos1 s: a, b;      | `c`, `a >= 1` and `s` cannot hold together
      """)
  void namesEachKindOfConflict(String model, String story) {
    assertThat(deep(model).all(INFEASIBLE)).anyMatch(finding -> finding.message().contains(story));
  }

  @Test
  void aConflictLeavesOutWhatCanBeSparedAndStandsOnEachDeclaration() {
    List<Finding> found =
        quick(XY + "s.t. spare: x <= 3;\ns.t. most: x + y <= 4;\ns.t. least: x + y >= 6;")
            .findings();
    assertThat(found).map(finding -> finding.place().line()).containsExactly(3, 4);
    assertThat(found).allMatch(finding -> finding.members().equals(List.of("most", "least")));
  }

  @Test
  void aRayMustKeepTheSets() {
    String model = XY + "maximize z: x + y; s.t. tie: x = y;";
    assertThat(deep(model).only(UNBOUNDED).members()).containsExactly("x", "y");
    assertThat(deep(model + "sos1 s: x, y;").all(UNBOUNDED)).isEmpty();
  }

  @Test
  void aLongChainNeedsNoDeepStack() {
    Analysed chain =
        quick(
            "var x{0..20000} >= 0; s.t. start: x[0] <= 0; s.t. next{t in 1..20000}: x[t] <= x[t-1];");
    assertThat(chain.only(FIXED_VARIABLE).members()).hasSize(20_001);
  }

  @Test
  void offersToDeleteAConstraintUnlessItIsReferredTo() {
    String model = XY + "s.t. c: x + y >= -1;";
    assertThat(quick(model).fixed(REDUNDANT_CONSTRAINT)).containsExactly(XY);
    assertThat(quick(model + "solve; display c.dual;").fixed(REDUNDANT_CONSTRAINT)).isEmpty();
  }

  @Test
  void offersToDropADeadMemberWhereThatKeepsTheFeasibleSet() {
    String idle = "var a; var b >= 0; var c; s.t. off: b <= 0; ";
    assertThat(quick(idle + "sos1 s: a, b, c;").fixed(Code.DEAD_SOS_MEMBER))
        .containsExactly(idle + "sos1 s: a, c;");
    assertThat(quick(idle + "sos2 s: b, a, c;").fixed(Code.DEAD_SOS_MEMBER))
        .containsExactly(idle + "sos2 s: a, c;");
    assertThat(quick(idle + "sos2 s: a, b, c;").fixed(Code.DEAD_SOS_MEMBER)).isEmpty();
    String beaten = "var a >= 1; var x{1..2}; ";
    assertThat(quick(beaten + "sos1 s: a, {i in 1..2} x[i];").fixed(Code.DEAD_SOS_MEMBER))
        .containsExactly(beaten + "sos1 s: a;\ns.t. s_zero{i in 1..2}: x[i] = 0;");
  }

  @Test
  void offersTheBoundThatHoldsForEveryMemberRoundedOutwards() {
    String row = " s.t. c{i in 1..2}: 3 * x[i] <= 2 * i;";
    assertThat(quick("var x{1..2} >= 0;" + row).fixed(TIGHTER_BOUND))
        .containsExactly("var x{1..2} >= 0, <= 1.333334;" + row);
    assertThat(quick("var x{1..2} <= 9;" + row).fixed(TIGHTER_BOUND))
        .containsExactly("var x{1..2} <= 1.333334;" + row);
    assertThat(quick("var x{i in 1..2} <= 9 * i;" + row).fixed(TIGHTER_BOUND)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      x <= 500 * y           | x <= 40 * y
      x <= 5 + 500 * (1 - y) | x <= 5 + 35 * (1 - y)
      x + 500 * y <= 505     |
      """)
  void offersASmallerBigMWhereOneNumberDoesIt(String row, String better) {
    String start = "var x >= 0, <= 40; var y binary; s.t. c: ";
    Analysed analysed = quick(start + row + ";");
    assertThat(analysed.members(LOOSE_COEFFICIENT)).containsExactly("c");
    assertThat(analysed.fixed(LOOSE_COEFFICIENT))
        .isEqualTo(better == null ? List.of() : List.of(start + better + ";"));
  }
}
