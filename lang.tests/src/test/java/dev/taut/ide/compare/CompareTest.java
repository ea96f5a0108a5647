package dev.taut.ide.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.taut.Sandbox;
import dev.taut.Sandbox.Run;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Size;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareTest {
  private static final String COMPARE = "compare --warm-up 0 ";
  private static final String PLAN =
      """
      var chairs >= 0; var desks >= 0;
      maximize profit: 30 * chairs + 50 * desks;
      s.t. wood: chairs + 3 * desks <= 60;
      s.t. labour: 2 * chairs + desks <= 40;
      s.t. floor_space: chairs + desks <= 35;
      printf "from the model";
      """;

  private Sandbox box;

  @BeforeEach
  void writeModels(@TempDir Path folder) {
    box = new Sandbox(folder);
    box.write("plan.mod", PLAN);
    box.write("whole.mod", PLAN.replace(">= 0", ">= 0, integer").replace("60", "61"));
  }

  @Test
  void everyRunOnAnLpFindsTheOptimumAndTheRedundantRow() {
    Run run = box.taut("compare plan.mod --warm-up 0.05 --json");
    assertThat(run.status()).as(run.out()).isZero();
    assertThat(run.error()).isEmpty();
    JsonObject plan = run.json().getAsJsonArray("problems").get(0).getAsJsonObject();
    assertThat(column(plan, "methods", "method"))
        .startsWith("none", "klein-holm", "williams", "extended-williams", "bradley", "full");
    assertThat(column(plan, "tableau", "engine"))
        .containsExactly("plain", "reduce", "extended-reduce", "thompson-sethi");
    for (String table : List.of("methods", "tableau")) {
      assertThat(column(plan, table, "agrees")).containsOnly("true");
      assertThat(column(plan, table, "objective"))
          .allSatisfy(text -> assertThat(Double.valueOf(text)).isCloseTo(1160, within(1e-6)));
    }
    assertThat(column(plan, "classifiers", "redundant")).containsExactly("1", "0", "1");
    assertThat(column(plan, "classifiers", "needed")).containsOnly("2");
  }

  @Test
  void anIntegerProblemGetsItsOwnMethodsAndNoTableau() {
    Run run = box.taut(COMPARE + "plan.mod whole.mod");
    assertThat(run.out())
        .doesNotContain("from the model")
        .containsSubsequence("plan.mod: 3 rows, 2 columns, 6 nonzeros", "thompson-sethi")
        .containsSubsequence("whole.mod", "nodes", "crowder", "No tableau", "Means of 2 problems");
  }

  @Test
  void problemsWithoutAnOptimumOrWithoutRowsAgreeToo() {
    box.write("none.mod", PLAN + "s.t. order: desks >= 21;");
    box.write("endless.mod", "var x >= 0; maximize z: x;");
    box.write("empty.mod", "");
    Run run = box.taut(COMPARE + "none.mod endless.mod empty.mod -o out.html");
    assertThat(run.status()).as(run.error()).isZero();
    assertThat(run.out()).containsSubsequence("infeasible", "unbounded", "optimal");
    assertThat(run.out() + box.read("out.html")).doesNotContain("NaN", "Infinity");
  }

  @Test
  void aStoppedRunHasNoRatioAndNoVerdict() {
    JsonObject report = box.taut(COMPARE + "plan.mod --time-limit 0 --json").json();
    JsonObject plan = report.getAsJsonArray("problems").get(0).getAsJsonObject();
    JsonObject plain = plan.getAsJsonArray("tableau").get(0).getAsJsonObject();
    assertThat(plain.get("status").getAsString()).isEqualTo("limit");
    assertThat(plain.keySet()).doesNotContain("timeRatio", "agrees");
  }

  @Test
  void writesEachFormat() {
    Run run = box.taut(COMPARE + "plan.mod -o a.txt -o a.csv -o a.json -o a.html");
    assertThat(run.out()).contains("Wrote a.html");
    assertThat(box.read("a.txt")).contains("Presolve methods");
    assertThat(box.read("a.csv"))
        .startsWith("problem,rows,columns,nonzeros,table,method,engine,classifier,status,rowsLeft")
        .contains("plan.mod,3,2,6,methods,none,builtin,,optimal,3,2,6,0,0,");
    assertThat(JsonParser.parseString(box.read("a.json")).getAsJsonObject().keySet())
        .containsExactly("problems", "means");
    assertThat(box.read("a.html"))
        .contains("<rect", "<path class='kept' d='M")
        .doesNotContain("<script", "src=", "href=", "url(");
  }

  @Test
  void onlyAProblemThatIsGoneIsWhollyRemoved() {
    assertThat(List.of(0.9998, 1.0))
        .map(Measure.SIZE_REMOVED::show)
        .containsExactly(">99.9%", "100.0%");
  }

  @Test
  void namesStayText() throws IOException {
    Outcome outcome = outcome("=<b>&", solved("none", 1, 1));
    assertThat(CsvReport.whole(List.of(outcome))).contains("\n'=<b>&,");
    assertThat(HtmlReport.whole(List.of(outcome)))
        .contains("=&lt;b&gt;&amp;")
        .doesNotContain("<b>");
  }

  @Test
  void mistakesComeOutBeforeAnyWork() {
    box.write("model.txt", PLAN);
    box.write("broken.mod", "var x");
    assertThat(box.taut(COMPARE + "plan.mod model.txt -o model.txt").errors()).hasSize(1);
    assertThat(box.read("model.txt")).isEqualTo(PLAN);
    Run broken = box.taut(COMPARE + "plan.mod broken.mod");
    assertThat(broken.status()).isOne();
    assertThat(broken.out()).isEmpty();
    for (String wrong : List.of("-o a.pdf", "-o missing/a.csv", "--time-limit -1")) {
      assertThat(box.taut(COMPARE + "plan.mod " + wrong).status()).as(wrong).isEqualTo(2);
    }
  }

  @Test
  void aDifferentObjectiveIsAFault() {
    Outcome outcome =
        outcome(
            "p", solved("none", 10, 1), solved("williams", 10 + 1e-9, 1), solved("full", 11, 1));
    Experiment.checkAgreement(Problem.builder().build(), outcome);
    assertThat(outcome.faults()).containsExactly("full gives 11, but none gives 10");
  }

  @Test
  void meanRatiosAreGeometricAndLeaveStoppedRunsOut() {
    Line stopped =
        solved("full", 0, 99).put(Measure.STATUS, "limit").put(Measure.SIZE_REMOVED, 0.6);
    List<Outcome> outcomes =
        List.of(
            outcome("a", solved("none", 0, 8), solved("full", 0, 1).put(Measure.SIZE_REMOVED, 0.2)),
            outcome("b", solved("none", 0, 1), solved("full", 0, 2).put(Measure.SIZE_REMOVED, 0.1)),
            outcome("c", solved("none", 0, 1), stopped));
    Line full = Means.of(outcomes).get(0).lines().get(1);
    assertThat(List.of(Measure.FINISHED, Measure.SIZE_REMOVED, Measure.TIME_RATIO))
        .map(full::show)
        .containsExactly("2", "30.0%", "0.50x");
  }

  @Test
  void cancellingKeepsTheRunsThatWereComplete() {
    ProblemBuilder builder = Problem.builder();
    builder.addColumn("x", 0, 1, 1);
    List<String> started = new ArrayList<>();
    Budget budget = Budget.UNLIMITED.cancelledWhen(() -> started.size() == 3);
    Outcome outcome = new Experiment(10, budget, started::add).run("p", builder.build());
    assertThat(outcome.tables).hasSize(1);
    assertThat(outcome.tables.get(0).lines())
        .map(Line::label)
        .containsExactly("none, builtin", "klein-holm, builtin");
  }

  private static Line solved(String method, double objective, double seconds) {
    return new Line()
        .put(Measure.METHOD, method)
        .put(Measure.STATUS, "optimal")
        .put(Measure.OBJECTIVE, objective)
        .put(Measure.TOTAL_SECONDS, seconds);
  }

  private static Outcome outcome(String name, Line... lines) {
    Outcome outcome = new Outcome(name, new Size(1, 1, 1));
    outcome.tables.add(new Table(Table.Kind.METHODS, List.of(lines)));
    return outcome;
  }

  private static List<String> column(JsonObject problem, String table, String key) {
    return problem.getAsJsonArray(table).asList().stream()
        .map(line -> line.getAsJsonObject().get(key))
        .map(JsonElement::getAsString)
        .toList();
  }
}
