package dev.taut.lang.explain;

import static dev.taut.lang.diagnostic.Code.BAD_SCALING;
import static dev.taut.lang.explain.Analysed.quick;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.taut.Sandbox;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.runtime.engine.highs.HighsLibrary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AwkwardNumbersTest {
  private static final String TINY_ENTRIES =
      """
      set ITEMS := 1..170;
      var use{ITEMS} >= 0;
      minimize cost: sum{j in ITEMS} (10 + j mod 7) * use[j];
      s.t. need{i in ITEMS}: sum{j in ITEMS} (1 + (i * j * j + 3 * i + j) mod 1009) * use[j] >= 500 + i;
      s.t. trace: sum{j in ITEMS} 1e-10 * (1 + j mod 5) * use[j] >= 3e-4;
      """;
  private static final String BIG_M =
      """
      var buy >= 0; var make{0..2} >= 0; var open{0..2} binary;
      minimize cost: 6 * buy + 4 * make[0] + 766 * open[0] + make[1] + 174 * open[1] + make[2] + 474 * open[2];
      s.t. need: buy + sum{k in 0..2} make[k] >= 34;
      s.t. link{k in 0..2}: make[k] <= 1e9 * open[k];
      """;

  @TempDir Path folder;

  @Test
  void tinyEntriesCount() {
    assertOptimum("a.mod", TINY_ENTRIES, 6e6);
    assertOptimum(
        "a.lp", "Maximize\n x + y\nSubject To\n 1e-10 x + 1e-10 y <= 4\n x - y <= 1\nEnd\n", 4e10);
  }

  @Test
  void aHugeSideIsALimit() {
    assertOptimum("a.lp", "Maximize\n x + y\nSubject To\n x + y <= 3e20\n x - y <= 1\nEnd\n", 3e20);
  }

  @Test
  void aNearlyZeroBinaryOpensNoPlant() {
    assertOptimum("a.mod", BIG_M, 204);
  }

  @Test
  void namesTheRowWhoseUnitIsOff() {
    Finding finding = quick(TINY_ENTRIES).only(BAD_SCALING);
    assertThat(finding.place().line()).isEqualTo(5);
    assertThat(finding.message()).endsWith("multiplying `trace` by 1e11 leaves 3");
    assertThat(finding.notes().get(0)).isEqualTo("Smallest: 1e-10 on `use[5]` in `trace`");
    assertThat(quick(TINY_ENTRIES.replace("1e-10", "10")).all(BAD_SCALING)).isEmpty();
  }

  @Test
  void namesTheVariableWhoseUnitIsOff() {
    String model =
        "var joules{1..2}; var y; s.t. a{k in 1..2}: 1e-12 * joules[k] + y <= k; s.t. b: 2e-12 * joules[1] >= y;";
    assertThat(quick(model).only(BAD_SCALING).message())
        .endsWith("measuring `joules` in a unit 1e12 times larger leaves 0");
  }

  @Test
  void anIntegerHasNoUnitToChange() {
    Finding finding = quick(BIG_M).only(BAD_SCALING);
    assertThat(finding.message()).endsWith("solvers may err");
    assertThat(finding.notes()).last().asString().contains("big-M");
  }

  private void assertOptimum(String name, String text, double optimum) {
    Sandbox sandbox = new Sandbox(folder);
    sandbox.write(name, text);
    List<String> ways = new ArrayList<>(List.of("", " --engine builtin --method none"));
    if (HighsLibrary.whyUnavailable().isEmpty()) {
      ways.add(" --engine highs --method none");
    }
    for (String way : ways) {
      assertThat(
              sandbox.taut("solve " + name + " --json" + way).json().get("objective").getAsDouble())
          .as(way)
          .isCloseTo(optimum, withinPercentage(1e-7));
    }
  }
}
