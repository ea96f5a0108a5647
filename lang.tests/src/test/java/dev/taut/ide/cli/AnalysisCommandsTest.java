package dev.taut.ide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.taut.Sandbox;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalysisCommandsTest {
  private static final String PLAN =
      """
      var x{1..2} >= 0;
      maximize gain: x[1] + 2 * x[2];
      s.t. labour: x[1] + x[2] <= 10;
      s.t. cap{i in 1..2}: x[i] <= 24 - 9 * i;
      """;

  private Sandbox box;

  @BeforeEach
  void writeThePlan(@TempDir Path folder) {
    box = new Sandbox(folder);
    box.write("plan.mod", PLAN);
  }

  @Test
  void checkWarnsAndNeverCallsAModelFeasible() {
    Sandbox.Run run = box.taut("check plan.mod");
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .contains(
            "plan.mod:4:6: warning: `cap[1]` is redundant", "does not show that a solution exists")
        .doesNotContain("extraneous");
    assertThat(box.taut("check plan.mod --fail-on warning").status()).isOne();
  }

  @Test
  void settingsApplyToModelsAndMatrixFilesAlike() {
    box.taut("compile plan.mod -o plan.mps");
    box.write(
        "taut.properties", "severity.redundant-constraint = error\nseverity.tighter-bound = off");
    for (String input : List.of("plan.mod", "plan.mps")) {
      Sandbox.Run run = box.taut("check " + input);
      assertThat(run.errors()).singleElement().asString().contains("`cap[1]` is redundant");
      assertThat(run.out()).doesNotContain("tighter-bound");
    }
  }

  @Test
  void aLongReportIsFoldedOnlyForAPerson() {
    box.write(
        "many.mod",
        "var x >= 0;"
            + IntStream.range(1, 33)
                .mapToObj(k -> "s.t. c" + k + ": x >= -" + k + ";")
                .collect(Collectors.joining("\n")));
    assertThat(box.taut("check many.mod").out())
        .contains("left out: 12 redundant-constraint", "32 warnings");
    assertThat(box.taut("check many.mod --all").out()).contains("`c32`");
    assertThat(box.taut("check many.mod --json").json().getAsJsonArray("findings")).hasSize(32);
  }

  @Test
  void solveNamesTheConflictInAMatrixFile() {
    box.write(
        "bad.lp",
        "Minimize\n x\nSubject To\n supply: x + y <= 900\n spare: x <= 800\n demand: x + y >= 950\nEnd");
    Sandbox.Run run = box.taut("solve bad.lp --json");
    JsonObject finding = run.json().getAsJsonArray("findings").get(0).getAsJsonObject();
    assertThat(run.status()).isEqualTo(3);
    assertThat(finding.get("members")).hasToString("[\"supply\",\"demand\"]");
    assertThat(box.taut("solve bad.lp").error())
        .contains("`demand` needs 950, but `supply` allows 900", "supply: x + y <= 900");
  }

  @Test
  void theTerminalShowsRootsAndJsonKeepsAll() {
    box.write(
        "dam.mod",
        "param rate := 0; var x >= 0; var y;\ns.t. most: x <= rate; s.t. same: y = 2 * x;");
    assertThat(box.taut("check dam.mod").out())
        .contains(
            "`x` can only be 0", "With it goes 1 variable: `y`.", "1 that follows", "1 warning ")
        .doesNotContain("`y` can only be 0");
    assertThat(box.taut("check dam.mod --all").out()).contains("`y` can only be 0", "2 warnings");
    JsonObject last =
        box.taut("check dam.mod --json").json().getAsJsonArray("findings").get(1).getAsJsonObject();
    assertThat(last.toString())
        .contains("\"severity\":\"warning\"", "\"declaration\":\"y\"", "\"follows\":[\"x\"]");
  }

  @Test
  void eachReportsWhatHoldsWithEveryDataSet() {
    box.write(
        "each.mod",
        """
        set S; param most{S}; param off;
        var x{S} >= 0; var y;
        s.t. labour: sum{s in S} x[s] <= 10;
        s.t. cap{s in S}: x[s] <= most[s];
        s.t. pin: y = off;
        data; set S := a b c; param most := a 20 b 20 c 20; param off := 1;
        """);
    box.write("A.dat", "param most := a 5;");
    box.write("B.dat", "param most := b 5; param off := 2;");
    box.write("C.dat", "set S := a b c d; param most := d 11;");
    box.write("D.dat", "param most := c 30;");
    box.write("bad.dat", "param most := c -1;");
    for (String order : List.of("A.dat --each B.dat", "B.dat --each A.dat")) {
      assertThat(box.taut("check each.mod --each " + order).out())
          .contains("`cap[c]` is redundant for both data sets", "with each of 2 data sets")
          .doesNotContain("`y`");
    }
    assertThat(box.taut("check each.mod --each D.dat --each C.dat").out())
        .contains("all rows of `cap` are redundant", "`y` can only be 1 for both");
    Sandbox.Run stopped = box.taut("check each.mod --each bad.dat --each A.dat");
    assertThat(stopped.status()).isOne();
    assertThat(stopped.out()).contains("bad.dat:1:17: error", "with bad.dat");
    assertThat(box.taut("check each.mod --each A.dat --each none.dat").errors()).hasSize(1);
  }

  @Test
  void aMatrixFileGetsALineAndAFindingForEachFamily() {
    box.write(
        "m.lp",
        """
        Minimize
         x + y
        Subject To
         cap(a): x + y <= 4
         R0001: x >= -1
         cap(b): x + y <= 5
         R0002: y >= -1
         cap(c): x + y <= 6
         shut: z <= 0
        End
        """);
    assertThat(box.taut("check m.lp").out())
        .contains(
            "m.lp:5:1: warning: all 2 rows of `R0001...` are redundant",
            "m.lp:6:1: warning: 2 of 3 rows of `cap(...)` are redundant",
            "m.lp:9:1: warning: `z` can only be 0");
    box.taut("compile plan.mod -o plan.mps");
    int line = box.read("plan.mps").lines().map(String::strip).toList().indexOf("L cap[1]") + 1;
    assertThat(box.taut("check plan.mps").out())
        .contains("plan.mps:" + line + ":1: warning: `cap[1]`");
  }

  @Test
  void solveEndsWithTheRootsOfALargeModel() {
    Sandbox.Run run =
        box.solve(
            "var x{1..40000} >= 0; var y{1..40000}; s.t. off{i in 1..40000}: x[i] <= 0; s.t. same{i in 1..40000}: y[i] = x[i];");
    assertThat(run.error().strip())
        .isEqualTo(
            "1 warning on this model, and 1 more as a consequence; `taut check` shows them.");
  }

  @Test
  void solveNamesTheRay() {
    Sandbox.Run run = box.solve("var x integer; var y >= 0; maximize z: x; s.t. c: x <= 2 * y;");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.error()).contains("`x` up by 1 and `y` up by 0.5");
  }

  @Test
  void largeModelsGetTheirCauseToo() {
    String chain = "var x{1..6000} >= 0; var a; var b; s.t. next{t in 2..6000}: x[t] >= x[t-1];";
    assertThat(box.solve(chain + "s.t. lo: a + b >= 2 + x[1]; s.t. hi: a + b <= 1;").error())
        .contains("`lo`, `hi` and `x[1] >= 0` cannot hold together");
    assertThat(box.solve(chain + "maximize z: x[6000] - 2 * x[5999];").error())
        .contains("moving `x[6000]` up by 1,");
  }

  @Test
  void explainPrintsTheRowItsVerdictAndTheProof() {
    assertThat(box.taut("explain plan.mod cap[1]").out())
        .isEqualToNormalizingNewlines(
            """
            cap[1]: x[1] <= 15

            `cap[1]` is redundant: implied by `labour` and `x[2] >= 0`; it is never tight [redundant-constraint]

            Proof, checked in exact arithmetic:
              (1) cap[1]: x[1] <= 10
                  from labour: x[1] + x[2] <= 10
                  with x[2] >= 0
            """);
    assertThat(box.taut("explain plan.mod labour --json").json().get("verdict").getAsString())
        .startsWith("needed");
  }

  @Test
  void explainHelpsWithAWrongName() {
    assertThat(box.taut("explain plan.mod cap").error()).contains("such as `cap[1]`");
    assertThat(box.taut("explain plan.mod labor").error()).contains("did you mean `labour`?");
  }
}
