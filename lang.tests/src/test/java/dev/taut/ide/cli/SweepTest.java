package dev.taut.ide.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.taut.Sandbox;
import dev.taut.api.Taut;
import dev.taut.lang.Models;
import dev.taut.lang.compile.CompileOptions;
import dev.taut.lang.compile.ParsedModel;
import dev.taut.lang.compile.Scenario;
import dev.taut.lang.compile.ScenarioResult;
import dev.taut.lang.compile.ShownExpressions;
import dev.taut.lang.compile.Sweep;
import dev.taut.lang.data.Change;
import dev.taut.lang.syntax.Source;
import dev.taut.runtime.Peers;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.engine.WarmStart;
import dev.taut.runtime.problem.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
  private static final String PLAN =
      """
      set M; param demand{M}; param stock default 60; param price default 9;
      var own{M} >= 0; var buy{M} >= 0, <= 50;
      minimize cost: sum{m in M} (length(m) * own[m] + price * buy[m]);
      s.t. meet{m in M}: own[m] + buy[m] >= demand[m];
      s.t. store: sum{m in M} own[m] <= stock;
      solve; printf "done" > "$DIR/out.txt"; data; param: M: demand := Ely 30 New-York 45 York 40;
      """;

  /** Presolve leaves most of it, so the warm start has work to do. */
  private static final String NETWORK =
      """
      set I := 1..12; param scale; param toll;
      var x{I, I} >= 0, <= 9;
      minimize cost: sum{i in I, j in I} ((i * 7 + j * j * i) mod 17 + (if i < j then toll)) * x[i, j];
      s.t. out{i in I}: sum{j in I} x[i, j] <= 20 + i;
      s.t. into{j in I}: sum{i in I} x[i, j] >= scale * (10 + j * 5 mod 13);
      """;

  private Sandbox box;

  @BeforeEach
  void open(@TempDir Path folder) {
    box = new Sandbox(folder);
    box.write("a.mod", PLAN);
  }

  private static List<JsonObject> scenarios(Sandbox.Run run) {
    return run.json().getAsJsonArray("scenarios").asList().stream()
        .map(JsonElement::getAsJsonObject)
        .toList();
  }

  @Test
  void everyScenarioHasGlpsolsOptimumOnAnyNumberOfThreads() {
    box.write("n.mod", NETWORK);
    String command = "sweep n.mod --vary scale=0.5,1,1.5,2 --vary toll=-9,0,9 --show x --json";
    List<JsonObject> found = scenarios(box.taut(command + " --jobs 4"));
    assertThat(found).hasSize(12).isEqualTo(scenarios(box.taut(command + " --jobs 1")));
    assertThat(found.get(1).get("name").getAsString()).isEqualTo("scale=0.5, toll=0");
    for (JsonObject scenario : found) {
      box.write(
          "n.dat",
          scenario.get("name").getAsString().replaceAll("(\\w+)=([^,]+),?", "param $1 := $2;")
              + "end;");
      Peers.run(box.folder(), "glpsol", "-m", "n.mod", "-d", "n.dat", "-o", "n.txt");
      Matcher optimum =
          Pattern.compile("OPTIMAL\\s+Objective:\\s+cost = (\\S+)").matcher(box.read("n.txt"));
      if (optimum.find()) {
        assertThat(scenario.get("objective").getAsDouble())
            .isCloseTo(Double.parseDouble(optimum.group(1)), within(1e-6));
      } else {
        assertThat(scenario.get("status").getAsString()).isEqualTo("infeasible");
      }
    }
  }

  @Test
  void aWarmStartSavesPivots() {
    Taut network = Taut.model(box.write("n.mod", NETWORK)).change("toll=1");
    WarmStart start = new WarmStart();
    SolveOptions warm = SolveOptions.defaults().withWarmStart(start);
    Solver.solve(network.change("scale=1.3").compile().problem(), warm);
    start.finishLearning();
    Problem next = network.change("scale=1.31").compile().problem();
    assertThat(Solver.solve(next, warm).iterations())
        .isLessThan(Solver.solve(next, SolveOptions.defaults()).iterations() / 3);
  }

  @Test
  void anInfeasibleScenarioNamesItsSuspectAndStopsNoOther() {
    box.write("typo.dat", "param demand := New-York 4500;");
    box.write("dear.dat", "param price := 20;");
    Sandbox.Run run =
        box.taut(
            "sweep a.mod --set price=10 --each typo.dat --each dear.dat --show buy[New-York] --show (store.dual) -o t.csv");
    assertThat(run.status()).as(run.error()).isZero();
    assertThat(run.out().replaceAll(" +", " ").lines())
        .containsExactly(
            "scenario status objective buy[New-York] (store.dual)",
            "typo.dat infeasible suspect: demand[New-York] = 4500 at typo.dat:1:26; 45 works",
            "dear.dat optimal 1310 45 -16");
    assertThat(box.read("t.csv"))
        .startsWith("data,status,objective,")
        .contains("dear.dat,optimal,1310,45,-16,");
    assertThat(box.folder().resolve("out.txt")).doesNotExist();
  }

  @Test
  void rangesHaveDecimalSteps() {
    assertThat(Change.series("--vary", "p[*]*=0.1..0.4 by 0.1, 7, 2..1 by -1"))
        .map(Change::value)
        .containsExactly(0.1, 0.2, 0.3, 0.4, 7.0, 2.0, 1.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '§',
      textBlock =
          """
      --show cost                          | 2 | name the scenarios
      --vary price=5..1                    | 2 | does not lead to its end
      --vary price=1..x1                   | 2 | `x1` is not a number
      --vary price=1..1e9                  | 2 | more than 100,000 values
      --vary price=1..999 --vary stock=1..999 | 2 | more than 100,000 scenarios
      --vary prize=1,2                     | 1 | did you mean `price`
      --vary price=1 --show cots           | 1 | --show cots: error: `cots` is not declared
      --vary price=1 --show own[Hull]      | 1 | --show own[Hull]: error: `own[Hull]` is outside
      --vary price=1 --show cost,stock     | 1 | not one expression
      --vary price=1 --show M              | 1 | a set does not fit
      --vary price=1 --show (cost          | 1 | --show (cost: error:
      --each none.dat                      | 1 | none.dat
      """)
  void aMistakeIsNamed(String arguments, int status, String cause) {
    Sandbox.Run run = box.taut("sweep a.mod " + arguments);
    assertThat(run.error()).contains(cause);
    assertThat(run.status()).isEqualTo(status);
  }

  @Test
  void stoppingKeepsWhatHasFinished() {
    ParsedModel parsed = Models.check(Source.read(box.folder().resolve("a.mod")));
    AtomicInteger done = new AtomicInteger();
    List<ScenarioResult> results =
        new Sweep(
                new ShownExpressions(parsed, List.of(), Models::parse),
                Scenario.grid(List.of(Change.series("--vary", "price=1..4"))),
                CompileOptions.toCheck(parsed.path()),
                SolveOptions.defaults().withCancellation(() -> done.get() == 2))
            .run(1, last -> done.incrementAndGet());
    assertThat(results)
        .map(ScenarioResult::label)
        .containsExactly("optimal", "optimal", "limit", "limit");
  }
}
