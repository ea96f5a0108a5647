package dev.taut.lang.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.taut.Sandbox;
import dev.taut.api.ModelException;
import dev.taut.api.Taut;
import dev.taut.runtime.Peers;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Piecewise terms, implications and AMPL's additions, as a user meets them. */
class FormsTest {
  @TempDir Path folder;
  private Sandbox box;

  @BeforeEach
  void openSandbox() {
    box = new Sandbox(folder);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '§',
      textBlock =
          """
      var x; minimize z: abs(x - 1);                                   | z | linear rows, because it is convex
      var x >= 1, <= 5; maximize z: abs(x);                            | z | linear rows, because within its bounds
      var x >= -1, <= 5; maximize z: abs(x);                           | z | binaries
      var x >= 0, <= 5; minimize z: <<1, 2; 3, 2, 1>> x;               | z | an SOS2 set
      var x >= -1; maximize z: abs(x);                                 | z | an SOS2 set
      var x; var y; s.t. c: max(x, y) >= 1;                            | c | SOS1 sets
      var x; var b binary; s.t. d: x <= 9; s.t. c: b = 1 ==> x <= 2;   | c | big-M rows
      var x <= 1e9; var b binary; s.t. c: b = 1 ==> x <= 2;            | c | SOS1 sets
      """)
  void explainShowsTheFormAndItsReason(String model, String name, String form) {
    box.write("a.mod", model);
    assertThat(box.taut("explain a.mod " + name).out()).contains("is stated with " + form);
  }

  @Test
  void reportsHaveOnlyWhatWasDeclared() {
    box.write(
        "a.mod",
        "var x; var t = abs(x - 3); s.t. c: x <= 1; s.t. loose: abs(x) <= 7; minimize z: 2 * t; solve; display loose;");
    JsonObject report = box.taut("solve a.mod --json -o a.csv").json();
    assertThat(report.get("values")).hasToString("{\"x\":1,\"t\":2}");
    assertThat(report.get("duals")).hasToString("{\"c\":-2,\"loose\":0}");
    assertThat(box.read("a.csv").lines())
        .hasSize(6)
        .anyMatch(line -> line.startsWith("constraint,loose,1,"));
  }

  @Test
  void aConflictShowsConstructsAsTheyWereWritten() {
    Sandbox.Run run =
        box.solve(
            "var x <= 3; var t = 2 * x; var on binary; s.t. c: on = 1 ==> t >= 7 else t >= 8;");
    assertThat(run.out() + run.error())
        .contains("c: on = 1 ==> t >= 7 else t >= 8", "t: t = 2 * x", "x <= 3")
        .doesNotContain("slack");
  }

  @Test
  void aLimitThatEndsACurveKeepsItsSlope() {
    box.write(
        "a.mod",
        "param most; var x >= 0; s.t. cap: x <= most; maximize z: <<1, 2; 1, 2, 3>> x; data; param most := 5;");
    JsonObject first =
        box.taut("solve a.mod --sensitivity --json")
            .json()
            .getAsJsonArray("sensitivity")
            .get(0)
            .getAsJsonObject();
    assertThat(first.get("slope").getAsDouble()).isCloseTo(3, within(1e-4));
  }

  @Test
  void writtenFilesNameTheirHelpers() {
    box.write("a.mod", "var x{1..2}; s.t. smooth{t in 2..2}: abs(x[t] - x[t - 1]) <= 1;");
    box.taut("compile a.mod -o a.mps");
    assertThat(box.read("a.mps")).contains("smooth[2].abs ", "smooth[2].abs.piece1");
  }

  @Test
  void withoutSetsGlpsolReachesTheOptimum() {
    box.write(
        "a.mod",
        "var x >= 0, <= 2e6; var a >= 0, <= 4; var b >= 0, <= 5; var on binary; sos1 pick: a, b;"
            + " s.t. c: on = 1 ==> x <= 2; maximize z: x / 1e6 + 3 * on + a + b;");
    assertThat(box.taut("compile a.mod --no-sos -o a.lp").status()).isZero();
    assertThat(box.read("a.lp")).contains("pick", "c.if.then_max").doesNotContain("SOS");
    Peers.run(folder, "glpsol", "--lp", "a.lp", "-o", "a.txt");
    assertThat(box.read("a.txt")).contains("z = 8.000002");
  }

  @Test
  void withoutSetsTheMissingBoundIsNamed() {
    Path model =
        box.write(
            "a.mod",
            "var x; var y >= 0, <= 1; var on binary;\ns.t. c: on = 1 ==> abs(x) + y <= 3;");
    assertThat(box.taut("compile a.mod --no-sos -o a.lp").errors())
        .singleElement()
        .asString()
        .startsWith("a.mod:2:1:")
        .contains("`x` has no upper bound");
    assertThat(folder.resolve("a.lp")).doesNotExist();
    assertThatThrownBy(Taut.model(model).compile()::problemWithoutSets)
        .isInstanceOf(ModelException.class);
  }

  @Test
  void readsAmplsDeclarationsAndOrderedSets() {
    assertThat(
            box.printed(
                """
        param n = 3;
        param f{i in 1..n} = if i = 1 then 1 else i * f[i - 1];
        set W ordered = {'a', 'b', 'c'};
        set C circular = 1..n;
        var x{i in C} >= f[i];
        var total = sum{i in C} x[i];
        minimize z: total;
        solve;
        printf "%s %s %s %g %g\\n", first(W), last(W), member(2, W), total, <<4; 0, 1>> total;
        printf{w in W: ord(w) > 1} "%s %s %s\\n", prev(w), nextw(w), prevw(w, W, 2);
        printf{i in C} "%d%d ", next(i), prev(i, C, 2);
        """))
        .startsWith("a c b 9 5\na c c\nb a a\n22 33 11 ");
  }

  @Test
  void noNewWordIsReservedAndEqualsStillTestsData() {
    String model =
        """
        param piecewise := 2; param first = 1; var interval >= first; var ordered >= piecewise;
        option: interval >= 2; minimize next: interval + ordered;
        data; param first := %d;
        """;
    assertThat(box.solve(model.formatted(1)).out()).contains("next = 4");
    assertThat(box.solve(model.formatted(5)).errors())
        .singleElement()
        .asString()
        .contains("must be `= 1`");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '§',
      textBlock =
          """
      option solver cplex;                               | 1:1  | `option` is a command of AMPL's scripts
      param n; repeat while n < 3 { let n := n + 1; }    | 1:10 | `repeat` is a command
      param n; for {i in 1..2} { let n := i; }           | 1:28 | `let` is a command
      param n; data; param n := 3; let n := 4;           | 1:30 | `let` is a command
      node B{n in 1..2}: net_in = 0;                     | 1:1  | `node` is part of AMPL's network notation
      arc F >= 0, from B[1], to B[2];                    | 1:1  | `arc` is part
      var x := 3;                                        | 1:7  | a starting value
      var x in 1..3;                                     | 1:10 | in no other set
      var x in {1} union interval[2, 3];                 | 1:10 | only `{0}`
      var x; minimize z: x^2;                            | 1:21 | `^` on a variable is not linear
      var x; s.t. c: x >= 0 complements x <= 1;          | 1:23 | `complements` is not supported
      var x; s.t. c: x >= 3 or x <= 1;                   | 1:23 | `or` cannot join constraints
      var x; var b binary; s.t. c: b = 1 <==> x >= 0;    | 1:38 | `<==>` are not supported
      var x; var b binary; s.t. c: b ==> x >= 0;         | 1:32 | is a comparison
      var x; var y; s.t. c: x >= 2 ==> y >= 0;           | 1:23 | on one binary variable
      var x; var b binary; s.t. c: b = 2 ==> x >= 0;     | 1:30 | false at both 0 and 1
      var x; minimize z: <<1, 2; 3, 4>> x;               | 1:20 | not 2 slopes for 2 breakpoints
      var x; minimize z: <<2, 1; 3, 4, 5>> x;            | 1:20 | 1 follows 2
      var x; minimize z: <<1, 2>> x;                     | 1:26 | `<<breakpoints; slopes>> x`
      var x; minimize z: piecewise((0, 0), (1, 1));      | 1:45 | needs its argument
      var x; minimize z: piecewise((0, 0), (0, 1)) x;    | 1:20 | (0, 1) follows (0, 0)
      var x; minimize z: max{i in 1..0} x;               | 1:20 | over an empty set
      set W ordered := 1..2; display next(2, W);         | 1:32 | `nextw` or a circular set wraps
      set W ordered := 1..2; display ord(3, W);          | 1:32 | `3` is not in `W`
      """)
  void aMistakeGetsOneErrorWithItsCause(String model, String place, String cause) {
    assertThat(box.solve(model).errors())
        .singleElement()
        .asString()
        .startsWith("a.mod:" + place + ": ")
        .contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a.lp  | 13 | Minimize/cost: run + 4 buy + 8 open/Subject To/need: run + buy >= 5/shut: open = 0 -> run <= 0/Binaries/open/End
      a.lp  | 10 | Minimize/cost: 2 run + 4 buy/Subject To/need: run + buy >= 3/Bounds/5 <= run <= 20/Semi-Continuous/run/End
      a.mps | 9  | ROWS/ N cost/ G need/COLUMNS/ run cost 2 need 1/ buy cost 3 need 1/RHS/ R need 3/BOUNDS/ LO B run 5/ SC B run 20/ENDATA
      a.mps | 12 | ROWS/ N cost/ G need/COLUMNS/ run cost 2 need 1/ buy cost 5 need 1/RHS/ R need 3/BOUNDS/ LO B run 5.5/ SI B run 20/ENDATA
      a.mps | 6  | ROWS/ N cost/ G need/COLUMNS/ run cost 2 need 1/ skip cost 7/RHS/ R need 3/BOUNDS/ BV B skip/INDICATORS/ IF need skip 0/ENDATA
      """)
  void readsIndicatorsAndSemiContinuousColumns(String name, double optimum, String lines) {
    box.write(name, lines.replace('/', '\n') + "\n");
    JsonObject report = box.taut("solve " + name + " --json").json();
    assertThat(report.get("objective").getAsDouble()).isCloseTo(optimum, within(1e-9));
    assertThat(report.getAsJsonObject("values").keySet()).isSubsetOf("run", "buy", "open", "skip");
  }
}
