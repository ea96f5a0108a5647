package dev.taut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What users stored with release 0.1.0 still opens. That release wrote the matrices, undo logs and
 * solution files here, and CBC the {@code .sol} files. Never write them again.
 */
class ReleasedFilesTest {
  @TempDir Path folder;

  @BeforeEach
  void copyFiles() throws IOException {
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(Path.of("src/test/resources/released"))) {
      for (Path file : files) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"plan,160.5", "sites,45.33333"})
  void modelsAndMatricesKeepTheirOptimum(String name, String optimum) {
    for (String extension : List.of(".mod", ".lp", ".mps")) {
      assertThat(new Sandbox(folder).taut("solve " + name + extension).out())
          .startsWith("Optimal: ")
          .contains(" = " + optimum);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan", "sites"})
  void anUndoLogGivesTheSolutionFileOfThatRelease(String name) {
    Sandbox box = new Sandbox(folder);
    assertThat(box.taut("postsolve %1$s.undo %1$s.sol -o now.csv".formatted(name)).status())
        .isZero();
    String[] then = box.read(name + ".solution.csv").split("[,\n]");
    String[] now = box.read("now.csv").split("[,\n]");
    assertThat(now).hasSameSizeAs(then);
    for (int k = 0; k < then.length; k++) {
      if (then[k].matches("-?[\\d.]+(e-\\d+)?")) {
        assertThat(Double.parseDouble(now[k])).isCloseTo(Double.parseDouble(then[k]), within(1e-5));
      } else {
        assertThat(now[k]).isEqualTo(then[k]);
      }
    }
  }

  @Test
  void settingsStillHold() {
    assertThat(new Sandbox(folder).taut("check plan.mod").out())
        .contains("plan.mod:15:6: hint: `meet[Bern]`", "[nonbinding-constraint]")
        .doesNotContain("bad-setting", "tighter-bound");
  }
}
