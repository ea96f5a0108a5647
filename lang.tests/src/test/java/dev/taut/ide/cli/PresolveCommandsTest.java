package dev.taut.ide.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.taut.Sandbox;
import dev.taut.Sandbox.Run;
import dev.taut.runtime.Peers;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PresolveCommandsTest {
  /** The optimum is 41, with make = (3, 2, 1), where the three limits have the duals 1, 2 and 3. */
  private static final String PLAN =
      """
      var make{p in {'oak chair', 'desk', 'shelf'}} >= 0;
      var waste;
      maximize profit: 7 * make['oak chair'] + 7 * make['desk'] + 10 * make['shelf'] - 4;
      s.t. wood: 1 <= 2 * make['oak chair'] + make['desk'] + 2 * make['shelf'] <= 10;
      s.t. labour: make['oak chair'] + 1.5 * make['desk'] + make['shelf'] <= 7;
      s.t. paint: make['oak chair'] + make['desk'] + 2 * make['shelf'] <= 7;
      s.t. twice: 2 * make['oak chair'] + 3 * make['desk'] + 2 * make['shelf'] <= 20;
      s.t. offcuts: waste = 2 * make['desk'] + 1;
      """;

  @TempDir Path folder;

  private Sandbox box;

  @BeforeEach
  void openSandbox() {
    box = new Sandbox(folder);
  }

  private static double number(Run run, String group, String key) {
    return run.json().getAsJsonObject(group).get(key).getAsDouble();
  }

  @Test
  void showsTheSizesAndWhatEachRuleRemoved() {
    box.write("plan.mod", PLAN);
    assertThat(box.taut("presolve plan.mod --method bradley").out())
        .contains("Before: 5 rows, 4 columns, 14 nonzeros", "After:  3 rows, 3 columns, 9 nonzeros")
        .containsPattern("parallel-rows +1 +0 +3")
        .contains("1 form a GUB set and 0 a network");
    Run run = box.taut("presolve plan.mod --method none --json");
    assertThat(run.json().get("reduced")).isEqualTo(run.json().get("size"));
  }

  @ParameterizedTest
  @CsvSource({
    "small.lp, printingOptions all solve solution",
    "small.mps, max printingOptions all solve solution",
    "small.mps, max solve saveSolution"
  })
  void bringsCbcsAnswerBackWithItsDuals(String file, String steps) {
    box.write("plan.mod", PLAN);
    box.taut("presolve plan.mod --log small.undo -o " + file);
    Peers.run(folder, "cbc", (file + " " + steps + " small.sol").split(" "));
    Run run = box.taut("postsolve small.undo small.sol --json");
    assertThat(run.json().get("status").getAsString()).isEqualTo("optimal");
    assertThat(run.json().get("objective").getAsDouble()).isCloseTo(41, within(1e-6));
    assertThat(number(run, "values", "make['oak chair']")).isCloseTo(3, within(1e-6));
    assertThat(number(run, "values", "waste")).isCloseTo(5, within(1e-6));
    assertThat(number(run, "duals", "wood")).isCloseTo(1, within(1e-6));
    assertThat(number(run, "duals", "labour")).isCloseTo(2, within(1e-6));
    assertThat(number(run, "duals", "twice")).isZero();
  }

  @ParameterizedTest
  @CsvSource({"small.lp, --lp", "small.mps, --freemps"})
  void glpsolSeesTheConstantThatPresolveLeaves(String file, String format) {
    box.write(
        "plan.mod",
        "var x >= 0; var constant >= 0; var f >= 5; minimize z: 2 * x + 3 * constant + f;"
            + " s.t. a: x + 2 * constant >= 4; s.t. b: 3 * x + constant >= 7;");
    assertThat(box.taut("presolve plan.mod -o " + file).out())
        .contains("constant as a fixed column");
    Peers.run(folder, "glpsol", format, file, "-o", "small.txt");
    assertThat(folder.resolve("small.txt")).content().contains("z = 12 (MINimum)");
  }

  @Test
  void acceptsARoundedSolutionAndSaysSo() {
    box.write("plan.mod", "var x >= 0; maximize z: x; s.t. cap: 3 * x <= 2;");
    box.taut("presolve plan.mod --method none --log small.undo -o small.lp");
    box.write("small.sol", "Optimal - objective value 0.66667\n 0 x 0.66667 0\n");
    Run run = box.taut("postsolve small.undo small.sol");
    assertThat(run.out()).startsWith("Optimal: z = 0.66667");
    assertThat(run.error()).contains("not exact: cap is broken");
  }

  @Test
  void doesNotCallAnAnswerInTheWrongSenseOptimal() {
    box.write("plan.mod", PLAN);
    box.taut("presolve plan.mod --log small.undo -o small.mps");
    Peers.run(
        folder, "cbc", "small.mps min printingOptions all solve solution small.sol".split(" "));
    Run run = box.taut("postsolve small.undo small.sol");
    assertThat(run.out()).startsWith("Feasible: profit = ");
    assertThat(run.error()).contains("in the right sense");
  }

  @Test
  void refusesASolutionThatBreaksTheOriginal() {
    box.write("plan.mod", "var x >= 0; maximize z: x; s.t. cap: x <= 4;");
    box.taut("presolve plan.mod --method none --log small.undo -o small.lp");
    box.write("small.sol", "Optimal - objective value 5\n 0 x 5 0\n");
    Run run = box.taut("postsolve small.undo small.sol -o out.csv");
    assertThat(run.status()).isEqualTo(ExitStatus.BAD_INPUT.code());
    assertThat(run.error()).contains("cap is broken");
    assertThat(folder.resolve("out.csv")).doesNotExist();
    assertThat(box.taut("postsolve small.sol small.undo").error())
        .contains("this is not an undo log");
  }

  @ParameterizedTest
  @CsvSource({"y <= -1, infeasible", "x - y >= 1, unbounded"})
  void settlesAProblemWithoutAnOptimumAndWritesNothing(String row, String status) {
    box.write("bad.mod", "var x >= 0; var y >= 0; maximize z: x; s.t. c: " + row + ";");
    Run run = box.taut("presolve bad.mod -o small.mps --json");
    assertThat(run.status()).isEqualTo(ExitStatus.NO_OPTIMUM.code());
    assertThat(run.json().get("status").getAsString()).isEqualTo(status);
    assertThat(folder.resolve("small.mps")).doesNotExist();
  }

  @Test
  void overwritesNeitherItsInputNorItsOwnOutput() {
    box.write("plan.mod", PLAN);
    assertThat(box.taut("presolve plan.mod --log a.undo").status())
        .isEqualTo(ExitStatus.WRONG_USAGE.code());
    assertThat(box.taut("presolve plan.mod -o a.lp --log a.lp").status())
        .isEqualTo(ExitStatus.WRONG_USAGE.code());
    assertThat(box.taut("presolve plan.mod -o a.lp --log plan.mod").status())
        .isEqualTo(ExitStatus.BAD_INPUT.code());
    assertThat(folder.resolve("plan.mod")).hasContent(PLAN);
  }
}
