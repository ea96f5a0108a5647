package dev.taut.runtime.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.taut.runtime.Peers;
import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the mock solvers are shell scripts")
class ProgramEngineTest {
  private static final int SEEDS = Integer.getInteger("taut.seeds", 12);
  private static final SolveOptions AS_IT_IS =
      SolveOptions.defaults().withMethod(Method.NONE).withGap(0);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"cbc", "scip", "highs"})
  void agreesWithEnumeration(String solver) {
    Peers.require(solver);
    for (int seed = 0; seed < SEEDS; seed++) {
      Problem whole = SmallModels.generate(seed, seed % 3 != 0 || !solver.equals("scip"));
      for (Problem problem : List.of(whole, whole.relaxation())) {
        double least = SmallModels.leastByEnumeration(problem);
        Method method = seed % 2 == 0 ? Method.NONE : Method.FULL;
        SolveResult result =
            Solver.solve(problem, AS_IT_IS.withMethod(method).withSolver(List.of(solver)));
        if (Double.isInfinite(least)) {
          assertThat(result.status())
              .as("seed " + seed)
              .isEqualTo(least > 0 ? Status.INFEASIBLE : Status.UNBOUNDED);
        } else {
          assertThat(result.status()).as("seed " + seed).isEqualTo(Status.OPTIMAL);
          assertThat(problem.sense().sign() * result.objective().orElseThrow())
              .as("seed " + seed)
              .isCloseTo(least, within(1e-5));
          assertThat(result.solution().orElseThrow().hasPrices())
              .isEqualTo(problem.isLinearProgram());
        }
      }
    }
  }

  /** Its LP optimum is 14 at (3, 2.5), and its integer optimum 13. */
  private static Problem plan() {
    ProblemBuilder builder = Problem.builder().objective("gain", Sense.MAXIMIZE, 0);
    int[] columns = {
      builder.addIntegerColumn("x", 0, 3, 3), builder.addIntegerColumn("y", 0, 9, 2)
    };
    builder.addRow("room", 0, 5.5, columns, new double[] {1, 1});
    return builder.build();
  }

  private static SolveOptions mock(String script) {
    return AS_IT_IS.withSolver(List.of("sh", "-c", script, "{problem}", "{solution}"));
  }

  @Test
  void aListOfValuesClaimsNoOptimumUnlessTautCanProveOne() {
    SolveOptions options = mock("printf '# mine\\ncolumn0 1\\n' > \"$1\"");
    assertThat(Solver.solve(plan(), options).status()).isEqualTo(Status.FEASIBLE);
    SolveResult linear = Solver.solve(plan().relaxation(), options);
    assertThat(linear.objective()).hasValue(14);
    assertThat(linear.solution().orElseThrow().dual(0)).isEqualTo(2);
  }

  @Test
  void noWrongAnswerGetsThrough() {
    assertThatThrownBy(
            () ->
                Solver.solve(
                    plan(), mock("printf 'solution status: optimal\\ncolumn1 9\\n' > \"$1\"")))
        .hasMessageContaining("the solution of sh is wrong: room is broken by 3.5");
    assertThatThrownBy(
            () ->
                Solver.solve(
                    plan(), mock("printf 'solution status: optimal\\ncolumn1 0.5\\n' > \"$1\"")))
        .hasMessageContaining("y = 0.5 is not an integer");
    assertThatThrownBy(
            () -> Solver.solve(plan(), mock("echo 'solution status: infeasible' > \"$1\"")))
        .hasMessageContaining("\"infeasible\" could not be confirmed");
  }

  @Test
  void aProgramThatFailsIsNamedWithItsLastWords() {
    assertThatThrownBy(() -> Solver.solve(plan(), mock("echo no licence; exit 7")))
        .hasMessage("sh ended with status 7 and wrote no solution; it said: no licence");
    assertThatThrownBy(() -> Solver.solve(plan(), mock("echo hello > \"$1\"")))
        .hasMessageStartingWith("cannot read the solution of sh, in line 1");
    assertThatThrownBy(() -> Solver.solve(plan(), AS_IT_IS.withSolver(List.of(folder + "/cbc"))))
        .hasMessageContaining("is it installed");
    assertThatThrownBy(() -> AS_IT_IS.withSolver(List.of("other", "{problem}")))
        .hasMessageContaining("{problem} and {solution}");
  }

  @Test
  void stoppingEndsTheProgramAndLeavesNoFile() throws IOException {
    Path trace = folder.resolve("trace");
    SolveOptions options = mock("sleep 600 & echo \"$$ $0\" > '" + trace + "'; wait");
    assertThat(Solver.solve(plan(), options.withCancellation(() -> Files.exists(trace))).status())
        .isEqualTo(Status.LIMIT);
    String[] words = Files.readString(trace).strip().split(" ", 2);
    ProcessHandle.of(Long.parseLong(words[0])).ifPresent(shell -> shell.onExit().join());
    assertThat(Path.of(words[1]).getParent()).doesNotExist();
  }
}
