package dev.taut.ide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.Sandbox;
import dev.taut.runtime.Peers;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstalledSolverTest {
  @TempDir Path folder;
  private Sandbox box;

  @BeforeEach
  void writeModel() {
    box = new Sandbox(folder);
    box.write(
        "a.mod",
        """
        param room default 61;
        var chairs >= 0; var desks >= 0; var total;
        maximize profit: 30 * chairs + 50 * desks + 7;
        s.t. wood: chairs + 3 * desks <= room;
        s.t. labour: 2 * chairs + desks <= 40;
        s.t. sum_up: total = chairs + desks;
        solve;
        printf "%g %g\\n", total, wood.dual;
        """);
  }

  @Test
  void theStatementsAfterSolveRunOnItsAnswer() {
    Peers.require("cbc");
    assertThat(box.taut("solve a.mod --solver cbc").out()).contains("28.2 14", "profit = 1181");
    assertThat(box.taut("solve a.mod --solver cbc --json").json().get("engine").getAsString())
        .isEqualTo("solver");
    // The tabs keep the command in one argument.
    assertThat(
            box.taut(
                    "sweep a.mod --vary room=60,61 --solver cbc\t'{problem}'\tsolve\tsolution\t{solution}")
                .out())
        .contains("1167", "1181");
  }

  @Test
  void onlyTheCommandLineNamesIt() {
    box.write("taut.properties", "solver = absent {problem} {solution}");
    Sandbox.Run run = box.taut("solve a.mod");
    assertThat(run.out()).contains("profit = 1181");
    assertThat(run.error()).contains("there is no setting `solver`");
    assertThat(box.taut("solve a.mod --solver absent\t{problem}\t{solution}").error())
        .contains("cannot start absent");
    assertThat(box.taut("solve a.mod --solver absent").status()).isEqualTo(2);
    assertThat(box.taut("solve a.mod --solver cbc --engine highs").status()).isEqualTo(2);
  }
}
