package dev.taut.runtime.engine.highs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.Size;
import dev.taut.runtime.problem.Solution;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HighsTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @BeforeAll
  static void needsTheLibrary() {
    assumeTrue(
        System.getenv("CI") != null || HighsLibrary.whyUnavailable().isEmpty(),
        "HiGHS is not bundled for this platform");
  }

  private static Problem furniture() {
    ProblemBuilder builder = Problem.builder().objective("profit", Sense.MAXIMIZE, 1);
    int[] both = {builder.addColumn("x", 0, INFINITY, 3), builder.addColumn("y", 0, INFINITY, 2)};
    builder.addRow("wood", -INFINITY, 4, both, new double[] {1, 1});
    builder.addRow("labour", -INFINITY, 6, both, new double[] {2, 1});
    return builder.build();
  }

  @Test
  void givesValuesAndDualsOfAMaximum() {
    try (Highs highs = new Highs()) {
      assertThat(highs.load(furniture())).isTrue();
      assertThat(highs.run()).isEqualTo(Highs.Ending.OPTIMAL);
      Solution solution = highs.solution(true);
      assertThat(highs.objective()).isCloseTo(11, within(1e-9));
      assertThat(solution.values()).containsExactly(new double[] {2, 2}, within(1e-9));
      assertThat(solution.duals()).containsExactly(new double[] {1, 1}, within(1e-9));
    }
  }

  @Test
  void readsAndPresolvesAFile(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.lp"), "min\n x\nst\n c: x >= 2\nend\n");
    try (Highs highs = new Highs()) {
      assertThat(highs.read(folder.resolve("missing.lp"))).isFalse();
      assertThat(highs.read(file)).isTrue();
      assertThat(highs.presolve()).isEqualTo(new Size(0, 0, 0));
    }
  }

  @Test
  void replacesACutLibraryWithOneThatIgnoresTheWorkingDirectory(@TempDir Path folder)
      throws IOException {
    Path file = HighsLibrary.unpack(folder);
    long size = Files.size(file);
    Files.write(file, new byte[10]);
    assertThat(HighsLibrary.unpack(folder)).hasSize(size);
    assertThat(Files.readString(file, StandardCharsets.ISO_8859_1).contains("\0:::::::\0"))
        .isFalse();
  }
}
