package dev.taut.runtime.presolve.solution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.taut.runtime.format.WrittenNames;
import dev.taut.runtime.problem.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolutionFileTest {
  private static final WrittenNames NAMES = new WrittenNames(List.of("c"), List.of("x", "y"));
  private static final String HIGHS_HEAD =
      "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 9\n";

  @TempDir Path folder;

  private SolutionFile read(String text) throws IOException {
    return SolutionFile.read(Files.writeString(folder.resolve("a.sol"), text), NAMES);
  }

  @Test
  void readsHighsByNameAndJoinsTheHalvesOfARange() throws IOException {
    SolutionFile file =
        read(
            HIGHS_HEAD
                + """
                # Columns 2
                y 1.5
                x 3
                # Rows 2
                c 4.5
                c~upper 4.5

                # Dual solution values
                Feasible
                # Columns 2
                y 0
                x 1e+00
                # Rows 2
                c 0
                c~upper 2

                # Basis
                """);
    assertThat(file.status()).isEqualTo(Status.OPTIMAL);
    assertThat(file.solution().values()).containsExactly(3, 1.5);
    assertThat(file.solution().duals()).containsExactly(2);
    assertThat(file.solution().reducedCosts()).containsExactly(1, 0);
  }

  @Test
  void whatASparseFileLeavesOutIsZero() throws IOException {
    for (String text :
        List.of(HIGHS_HEAD + "# Columns -1\ny 2 1", "Optimal - objective value 9\n 1 y 2 0")) {
      assertThat(read(text).solution().values()).containsExactly(0, 2);
      assertThat(read(text).solution().duals()).isNull();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Model status|Infeasible, INFEASIBLE",
    "Model status|Unbounded, UNBOUNDED",
    "Model status|Time limit reached|# Primal solution values|None, LIMIT",
    "Integer infeasible - objective value 0, INFEASIBLE",
    "Stopped on time - objective value 3|0 x 1 0, FEASIBLE",
    "Stopped on time (no integer solution - continuous used) - objective value 3, LIMIT"
  })
  void readsTheStatus(String text, Status status) throws IOException {
    assertThat(read(text.replace('|', '\n')).status()).isEqualTo(status);
  }

  @Test
  void saysWhereAFileDoesNotFit() {
    assertThatThrownBy(() -> read("Optimal - objective value 1\n 0 z 1 0"))
        .asString()
        .contains("a.sol:2:4: the reduced problem has no column z");
    assertThatThrownBy(() -> read(HIGHS_HEAD + "# Columns 2\nx 1\ny nan"))
        .asString()
        .contains("a.sol:9:3: expected a number");
    assertThatThrownBy(() -> read(HIGHS_HEAD + "# Columns 2\nx 1"))
        .hasMessageContaining("too early");
    assertThatThrownBy(() -> read(HIGHS_HEAD + "# Columns 1\nx 1"))
        .hasMessageContaining("1 columns");
    assertThatThrownBy(() -> read("x = 1")).hasMessageContaining("expected a solution file");
  }
}
