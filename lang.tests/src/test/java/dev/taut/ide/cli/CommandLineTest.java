package dev.taut.ide.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.taut.Sandbox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  private static final String PLAN =
      """
      param limit; var x >= 0; var y >= 0;
      maximize gain: 3 * x + 2 * y + 1;
      s.t. wood: x + y <= limit;
      s.t. saw: x <= 3;
      printf "before\\n" > "$DIR/log.txt";
      solve;
      printf "x is %g\\n", x;
      printf "after\\n" >> "$DIR/log.txt";
      data; param limit := 4;
      """;

  @TempDir Path folder;
  private Sandbox box;

  @BeforeEach
  void writePlan() {
    box = new Sandbox(folder);
    box.write("plan.mod", PLAN);
  }

  @Test
  void jsonIsOneObjectAndTheModelPrintsToStandardError() {
    Sandbox.Run run = box.taut("solve plan.mod --json");
    JsonObject json = run.json();
    json.remove("seconds");
    json.remove("reduced");
    json.remove("iterations");
    json.remove("nodes");
    assertThat(json)
        .isEqualTo(
            JsonParser.parseString(
                """
        {"status": "optimal", "objective": 12, "size": {"rows": 2, "columns": 2, "nonzeros": 3}, "values": {"x": 3, "y": 1},
         "duals": {"wood": 2, "saw": 1}, "reducedCosts": {"x": 0, "y": 0}, "findings": []}
        """));
    assertThat(run.error()).isEqualTo("x is 3\n");
  }

  @ParameterizedTest
  @CsvSource({
    "slove plan.mod, 2",
    "solve, 2",
    "solve plan.mod --method best, 2",
    "solve plan.mod --gap -1, 2",
    "compile plan.mod -o a.txt, 2",
    "solve a.mps -d a.dat, 2",
    "solve gone.mod, 1"
  })
  void anErrorIsJsonToo(String command, int status) {
    Sandbox.Run run = box.taut(command + " --json");
    assertThat(run.status()).isEqualTo(status);
    assertThat(run.json().get("status").getAsString()).isEqualTo("error");
    assertThat(run.json().getAsJsonArray("findings")).hasSize(1);
  }

  @Test
  void checkWritesNothingCompileRunsUpToSolveAndSolveRunsAll() {
    box.taut("check plan.mod");
    assertThat(folder.resolve("log.txt")).doesNotExist();
    box.taut("compile plan.mod -o plan.lp");
    assertThat(box.read("log.txt")).isEqualTo("before\n");
    assertThat(box.taut("solve plan.lp").out()).startsWith("Optimal: gain = 12");
    box.taut("solve plan.mod");
    assertThat(box.read("log.txt")).isEqualTo("before\nafter\n");
  }

  @Test
  void givenDataWinsThenTheDirectiveThenTheModelsOwnThenTheFileBesideIt() {
    String model = "param a; param b default 0; printf '%g', a + b;";
    box.write("a.dat", "param a := 1;");
    box.write("named.dat", "param a := 3;");
    box.write("more.dat", "data; param b := 10; end;");
    assertThat(box.printed(model)).isEqualTo("1\n");
    assertThat(box.printed(model + "data; param a := 2;")).isEqualTo("2\n");
    assertThat(box.printed("# taut: data named.dat more.dat\n" + model + "data; param a := 2;"))
        .isEqualTo("13\n");
    assertThat(box.taut("solve a.mod -d a.dat -d more.dat").out()).startsWith("11\n");
  }

  @Test
  void aModelWithoutDataGetsOneHintFromCheck() {
    box.write(
        "a.mod",
        "set I; param p{I}; param n; var x{I}; s.t. c{i in I}: x[i] <= p[i]; check n > 0;");
    Sandbox.Run run = box.taut("check a.mod");
    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("[no-data]").endsWith("1 hint\n");
  }

  @Test
  void directivesAndSettingsDecideWhatIsShownAndWhatFails() {
    box.write(
        "a.mod",
        "param a;\n# taut: ignore unused-declaration\nparam b;\n# taut: ignore unsued-declaration\nparam c;");
    Sandbox.Run run = box.taut("check a.mod");
    assertThat(run.out())
        .contains(
            "`a` [unused",
            "`c` [unused",
            "did you mean `unused-declaration`?",
            "  param a;\n        ^\n")
        .doesNotContain("`b`");
    assertThat(run.status()).isZero();
    assertThat(box.taut("check a.mod --fail-on warning").status()).isEqualTo(1);
    box.write("taut.properties", "severity.unused-declaration = error\nseverity.bad-setting = off");
    assertThat(box.taut("check a.mod"))
        .satisfies(
            strict -> assertThat(strict.status()).isEqualTo(1),
            strict -> assertThat(strict.out()).contains("\n2 errors"));
    box.write("a.mod", "# taut: ignore-file unused-declaration\nparam a; param b;");
    assertThat(box.taut("check a.mod").out()).startsWith("No findings");
  }

  @Test
  void anOutputNeverOverwritesAnInput() {
    box.write("in.csv", "k\n1\n");
    String model = "set K; table t IN 'CSV' 'in.csv': K <- [k]; display K;";
    box.write("a.mod", model);
    assertThat(box.taut("solve a.mod -o in.csv").errors())
        .singleElement()
        .asString()
        .contains("would overwrite an input");
    assertThat(box.solve(model + "printf 'x' > '$DIR/in.csv';").errors())
        .singleElement()
        .asString()
        .contains("would overwrite an input");
    assertThat(box.read("in.csv")).isEqualTo("k\n1\n");
  }

  @Test
  void aDiskThatFillsDuringALargeMatrixIsReported() throws IOException {
    assumeTrue(Files.exists(Path.of("/dev/full")), "this system has no /dev/full");
    Files.createSymbolicLink(folder.resolve("full.mps"), Path.of("/dev/full"));
    box.write("a.mod", "var x{1..1e5}; s.t. c{i in 1..1e5}: x[i] <= i;");
    assertThat(box.taut("compile a.mod -o full.mps").errors())
        .singleElement()
        .asString()
        .contains("cannot write the file")
        .endsWith("[file-error]");
  }

  @Test
  void twoOutputsNeverShareAFile() {
    box.write("a.mod", "solve; printf 'mine' > '$DIR/f.csv';");
    assertThat(box.taut("solve a.mod -o f.csv").errors())
        .singleElement()
        .asString()
        .contains("the model writes this file too");
  }

  @Test
  void aRunThatFailsLeavesTheOldFile() {
    box.write("old.txt", "old");
    assertThat(box.solve("printf 'new' > '$DIR/old.txt'; solve; check 1 > 2;").status())
        .isEqualTo(1);
    assertThat(box.read("old.txt")).isEqualTo("old");
    assertThat(box.taut("compile plan.mod -o old.txt/a.mps").errors())
        .singleElement()
        .asString()
        .contains("cannot write");
  }

  @Test
  void namesStayTextInJsonAndCsv() {
    box.write(
        "a.mps",
        "NAME\nROWS\n N cost\n G @row\nCOLUMNS\n =1+1 cost 1 @row 1\nRHS\n rhs @row 2\nENDATA\n");
    box.taut("solve a.mps -o a.csv");
    assertThat(box.read("a.csv"))
        .isEqualTo(
            "kind,name,value,dual\nobjective,cost,2,\nvariable,'=1+1,2,0\nconstraint,'@row,2,1\n");
    box.write(
        "a.mod",
        "set S := {'a\"\\,', 0.1 * 3, 0.3, '0.3'}; var x{S} >= 1; minimize z: sum{s in S} x[s];");
    assertThat(box.taut("solve a.mod --json").json().getAsJsonObject("values").keySet())
        .containsExactly("x['a\"\\,']", "x[0.30000000000000004]", "x[0.3]", "x['0.3']");
  }

  @Test
  void setsRestrictTheSolution() {
    String model =
        """
        param at{k in 1..3} := k ^ 2; var share{1..3} >= 0;
        s.t. whole: sum{k in 1..3} share[k] = 1;
        s.t. level: sum{k in 1..3} k * share[k] = 2.5;
        maximize convex: sum{k in 1..3} at[k] * share[k];
        """;
    assertThat(box.solve(model).out()).startsWith("Optimal: convex = 7\n");
    assertThat(box.solve(model + "sos2 curve: {k in 1..3} share[k] weight at[k];").out())
        .startsWith("Optimal: convex = 6.5\n");
    assertThat(box.solve(model + "sos2 curve: share[1], share[2] weight 9, share[3];").out())
        .startsWith("Optimal: convex = 7\n");
    assertThat(box.solve(model + "sos1 one: {k in 1..3} share[k];").status()).isEqualTo(3);
  }
}
