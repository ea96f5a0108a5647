package dev.taut.lang.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.gson.JsonObject;
import dev.taut.Sandbox;
import dev.taut.api.ModelException;
import dev.taut.api.Taut;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.DataValue;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Source;
import dev.taut.runtime.problem.Status;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SuspectsTest {
  private static final String PLAN =
      """
      set W := 1..6; param need{W} >= 0; param room{W} default 60; param yield;
      param gross{w in W} := need[w] / yield;
      var make{w in W} >= 0, <= room[w]; var stock{0..6} >= 0;
      minimize cost: sum{w in W} (make[w] + 0.1 * stock[w]);
      s.t. start: stock[0] = 0;
      s.t. flow{w in W}: stock[w - 1] + make[w] = gross[w] + stock[w];
      """;
  private static final String DATA =
      "param yield := 0.9;\nparam need := 1 41 2 43 3 42 4 45 5 44 6 47;\n";

  @TempDir Path folder;

  @Test
  void pointsAtTheTypoThroughADerivedParameter() {
    Sandbox sandbox = sandbox(PLAN, DATA.replace("42", "4200"));
    Sandbox.Run run = sandbox.taut("solve a.mod -d a.dat");
    assertThat(run.errors())
        .containsExactly(
            "a.dat:2:27: error: no plan is feasible; the likeliest cause is this value [infeasible]");
    assertThat(run.error())
        .contains(
            "`need[3]` is 4200, about 100 times the values beside it. With 42 the model is feasible.");
    JsonObject first =
        sandbox
            .taut("solve a.mod -d a.dat --json")
            .json()
            .getAsJsonArray("findings")
            .get(0)
            .getAsJsonObject();
    assertThat(first.getAsJsonArray("data").get(0).toString())
        .isEqualTo(
            "{\"name\":\"need[3]\",\"value\":4200,\"file\":\"a.dat\",\"line\":2,\"column\":27,\"repair\":42}");
    assertThat(first.getAsJsonArray("members").toString()).contains("flow[3]");
  }

  @Test
  void everyRepairHoldsWhenItIsTypedIn() {
    int first = 0;
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      int week = 1 + random.nextInt(6);
      String needs =
          IntStream.rangeClosed(1, 6)
              .mapToObj(w -> w + " " + random.nextInt(35, 50) * (w == week ? 10 : 1))
              .collect(Collectors.joining("\n"));
      String model =
          PLAN.replace(
              "var make{w in W}", seed % 2 == 0 ? "var make{w in W} integer" : "var make{w in W}");
      String text = model + "data;\nparam yield := 0.9;\nparam need :=\n" + needs + ";\n";
      List<DataValue> suspects = cause(text).data();
      first += suspects.get(0).name().equals("need[" + week + "]") ? 1 : 0;
      assertThat(suspects.get(0).repair()).isPresent();
      suspects.stream()
          .filter(suspect -> suspect.repair().isPresent())
          .forEach(
              suspect ->
                  assertThat(status(repaired(text, suspect)))
                      .as(suspect.name())
                      .isEqualTo(Status.OPTIMAL));
    }
    assertThat(first).isEqualTo(12);
  }

  @Test
  void findsASlipThatPricesItsColumnOut() {
    String text =
        """
        set F := 1..5; param protein{F}; param salt{F}; var eat{F} >= 0;
        s.t. fed: sum{f in F} protein[f] * eat[f] >= 10;
        s.t. mild: sum{f in F} salt[f] * eat[f] <= 5;
        data;
        param protein := 1 0.8 2 2.1 3 9 4 0.1 5 1.3;
        param salt := 1 1.4 2 2.2 3 200 4 0.9 5 4.5;
        """;
    DataValue suspect = cause(text).data().get(0);
    assertThat(suspect.name()).isEqualTo("salt[3]");
    assertThat(suspect.repair()).hasValue(2);
  }

  @Test
  void aDefaultIsOneValueAtItsOwnPlace() {
    String text =
        "param cap{1..3} default 0.04; var x{k in 1..3} <= cap[k];\ns.t. all: sum{k in 1..3} x[k] >= 10;";
    DataValue suspect = cause(text).data().get(0);
    assertThat(suspect.isDefault()).isTrue();
    assertThat(suspect.place().column()).isEqualTo(25);
    assertThat(suspect.repair()).hasValue(3.4);
  }

  @Test
  void aDefaultOfATableChangesForAllItsParameters() {
    String text =
        """
        param a{1..2}; param b{1..2}; var x;
        s.t. low: x >= 5; s.t. high: x <= a[2] + b[2];
        data; param default 1 : a b := 1 7 7;
        """;
    assertThat(cause(text).data())
        .singleElement()
        .satisfies(
            suspect -> {
              assertThat(suspect.repair()).hasValue(2.5);
              assertThat(status(repaired(text, suspect))).isEqualTo(Status.OPTIMAL);
            });
  }

  @Test
  void findsACellOfATableAndAValueFromJava() {
    Sandbox sandbox =
        sandbox(
            "set W; param need{W}; table t IN 'CSV' 'need.csv': W <- [week], need;\n"
                + "var x{w in W} >= need[w]; s.t. room: sum{w in W} x[w] <= 200;",
            "");
    sandbox.write("need.csv", "week,need\n1,41\n2,43\n3,420\n4,45\n");
    assertThat(sandbox.taut("solve a.mod").errors().get(0))
        .startsWith("need.csv:4:3: error: no plan is feasible");

    Finding cause =
        Taut.model(Path.of("a.mod"), PLAN)
            .parameter("yield", 0.9)
            .parameter("need", Map.of(1, 41, 2, 43, 3, 42, 4, 45000, 5, 44, 6, 47))
            .compile()
            .solve()
            .cause()
            .get(0);
    assertThat(cause.message()).endsWith("the likeliest cause is `need[4]`");
    assertThat(cause.data().get(0).repair()).hasValue(45);
  }

  @Test
  void twoSlipsGetASuspectEachAndTheSmallestRelaxation() {
    Finding cause =
        cause(
            """
            param need{1..6}; var x{1..6} <= 50; s.t. meet{k in 1..6}: x[k] >= need[k];
            data; param need := 1 41 2 430 3 42 4 45 5 440 6 47;
            """);
    assertThat(cause.data().get(0).name()).isIn("need[2]", "need[5]");
    assertThat(cause.data()).allMatch(suspect -> suspect.repair().isEmpty());
    assertThat(cause.notes())
        .contains(
            "Taut found no one value that repairs the model.",
            "The smallest relaxation: 2 rows of `meet` by 770 in all.");
  }

  @Test
  void aWrongSignMakesAModelUnbounded() {
    Finding cause =
        cause(
            """
            param price{1..5}; var buy{1..5} >= 0; minimize cost: sum{k in 1..5} price[k] * buy[k];
            s.t. need: sum{k in 1..5} buy[k] >= 3;
            data; param price := 1 4 2 5 3 -6 4 4.5 5 7;
            """);
    assertThat(cause.code()).isEqualTo(Code.UNBOUNDED);
    assertThat(cause.notes().get(0))
        .isEqualTo(
            "`price[3]` is -6, while the values beside it are positive. With 6 the model has an optimum.");
  }

  @Test
  void findsAValueThatActsThroughAConditionOrAnImplication() {
    String data = "\ndata; param size := 1 12 2 11 3 130 4 14;";
    String condition =
        "param size{1..4}; var x{k in 1..4} <= if size[k] < 20 then 1 else 0; s.t. all: sum{k in 1..4} x[k] >= 4;";
    String implication =
        "param size{1..4}; var on binary, >= 1; var x <= 20; s.t. fit{k in 1..4}: on = 1 ==> x >= size[k];";
    for (String model : List.of(condition, implication)) {
      DataValue suspect = cause(model + data).data().get(0);
      assertThat(suspect.name()).isEqualTo("size[3]");
      assertThat(suspect.repair()).hasValue(13);
    }
  }

  @Test
  void silencingTheConflictSilencesItsSuspect() {
    Sandbox sandbox =
        sandbox(
            "param n;\n# taut: ignore infeasible\nvar x >= n, <= 1;\nmaximize z: x;",
            "param n := 5;");
    assertThat(sandbox.taut("check a.mod").errors()).isEmpty();
  }

  @Test
  void aFailedCheckShowsItsSidesAndTheDataBehindThem() {
    Finding error =
        error(
            """
            param share{1..4}; check: sum{k in 1..4} share[k] <= 1;
            data; param share := 1 0.25 2 2.5 3 0.2 4 0.3;
            """);
    assertThat(error.code()).isEqualTo(Code.CHECK_FAILED);
    assertThat(error.notes().get(0)).isEqualTo("Its sides are 3.25 and 1.");
    assertThat(error.notes().get(1))
        .startsWith("a.mod:2:31: `share[2]` is 2.5")
        .endsWith("With 0.25 it holds.");
    assertThat(error.data()).hasSize(4).allMatch(value -> value.repair().isEmpty());
  }

  @Test
  void aComputedValueOutsideItsRangeShowsTheDataBehindIt() {
    Finding error =
        error(
            """
            param most; param gross{1..3}; param net{k in 1..3} := 0.5 * gross[k], <= most;
            var x >= sum{k in 1..3} net[k]; minimize z: x;
            data; param most := 9; param gross := 1 10 2 1200 3 11;
            """);
    assertThat(error.notes().get(0)).isEqualTo("`most` is 9.");
    assertThat(error.data()).map(DataValue::name).containsExactly("gross[2]", "most");
  }

  @Test
  void anOddValueBreaksAPatternByAPowerOfTenOrBySign() {
    assertThat(oddValues("1 41 2 43 3 42 4 45 5 44 6 47")).isEmpty();
    assertThat(oddValues("1 0.1 2 1 3 10 4 100 5 1000 6 10000")).isEmpty();
    assertThat(oddValues("1 4 2 4 3 4 4 40 5 40 6 40")).isEmpty();
    assertThat(oddValues("1 41 2 43 3 0 4 45 5 44 6 47")).isEmpty();
    assertThat(oddValues("1 41 2 43 3 4.2 4 45 5 44 6 47"))
        .containsExactly("`p[3]` is 4.2, about 1/10 of the values beside it; was 42 meant?");
    assertThat(oddValues("1 41 2 43 3 42 4 -45 5 44 6 47"))
        .containsExactly("`p[4]` is -45, while the values beside it are positive; was 45 meant?");
  }

  private static List<String> oddValues(String values) {
    String text =
        "param p{1..6}; var x{k in 1..6} >= p[k]; minimize z: sum{k in 1..6} x[k]; data; param p := "
            + values
            + ";";
    return Taut.model(Path.of("a.mod"), text).compile().findings().stream()
        .filter(finding -> finding.code() == Code.ODD_VALUE)
        .map(Finding::message)
        .toList();
  }

  private Sandbox sandbox(String model, String data) {
    Sandbox sandbox = new Sandbox(folder);
    sandbox.write("a.mod", model);
    sandbox.write("a.dat", data);
    return sandbox;
  }

  private static Finding cause(String text) {
    return Taut.model(Path.of("a.mod"), text).compile().solve().cause().get(0);
  }

  private static Status status(String text) {
    return Taut.model(Path.of("a.mod"), text).compile().solve().status();
  }

  private static Finding error(String text) {
    return catchThrowableOfType(ModelException.class, () -> status(text)).findings().stream()
        .filter(finding -> finding.code().isFault())
        .findFirst()
        .orElseThrow();
  }

  private static String repaired(String text, DataValue suspect) {
    Source source = new Source(Path.of(""), text);
    Place place = suspect.place();
    return text.substring(0, source.offset(place.line(), place.column()))
        + suspect.repair().orElseThrow()
        + text.substring(source.offset(place.endLine(), place.endColumn()));
  }
}
