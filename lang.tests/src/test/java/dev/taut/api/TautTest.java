package dev.taut.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.problem.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TautTest {
  private static final Taut SHIPPING =
      Taut.model(
              Path.of("shipping.mod"),
              """
      set LANES dimen 2; set CLOSED{1..1}; param cost{LANES}; param need; param hub symbolic;
      var ship{LANES} >= 0, <= 10;
      minimize total: sum{(p, w) in LANES: p not in CLOSED[1]} cost[p, w] * ship[p, w];
      s.t. enough: sum{(p, w) in LANES: p not in CLOSED[1]} ship[p, w] >= need;
      s.t. loose{(hub, w) in LANES}: ship[hub, w] <= 99;
      """)
          .set("LANES", List.of(List.of("a", 1), List.of("b", 1), List.of("c", 2)))
          .set("CLOSED", List.of(1), Set.of("c"))
          .parameter("cost", Map.of(List.of("a", 1), 2, List.of("b", 1L), 3.5))
          .parameter("hub", "a");

  @Test
  void solvesAndReadsValuesByNameAndSubscripts() {
    ModelSolution solution = SHIPPING.parameter("need", 14).compile().solve();
    assertThat(solution.objective()).isEqualTo(34);
    assertThat(solution.value("ship", "b", 1)).isEqualTo(4);
    assertThat(solution.value("ship", "c", 2)).as("a member without a column").isZero();
    assertThat(solution.value("enough")).isEqualTo(14);
    assertThat(solution.dual("enough")).isEqualTo(3.5);
    assertThat(solution.dual("ship", "a", 1)).isEqualTo(-1.5);
    assertThat(solution.values("ship"))
        .isEqualTo(Map.of(List.of("a", 1.0), 10.0, List.of("b", 1.0), 4.0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solution.value("ship", "b", 2))
        .withMessageContaining("outside its domain");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solution.value("ship", "b"))
        .withMessageContaining("needs 2 components");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solution.value("shop"))
        .withMessageContaining("did you mean `ship`?");
  }

  @Test
  void givesFindingsAndAReducedProblem() {
    CompiledModel model = SHIPPING.parameter("need", 14).compile();
    assertThat(model.findings())
        .anyMatch(
            finding ->
                finding.code() == Code.REDUNDANT_CONSTRAINT
                    && finding.members().equals(List.of("loose[1]")));
    ReducedProblem reduced = model.reduce(Method.FULL);
    assertThat(reduced.problem().rows()).isLessThan(model.problem().rows());
    assertThat(
            reduced
                .postsolve(
                    Solver.solve(reduced.problem(), SolveOptions.defaults())
                        .solution()
                        .orElseThrow())
                .values())
        .containsExactly(10, 4);
  }

  @Test
  void namesTheCauseOfInfeasibility() {
    ModelSolution solution = SHIPPING.parameter("need", 21).compile().solve();
    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solution.cause()).flatMap(Finding::members).contains("enough");
    assertThatIllegalStateException().isThrownBy(solution::objective);
  }

  @Test
  void theStatementsAfterSolveRunForEachSolution(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("in.csv"), "k,w\na,2\n");
    CompiledModel model =
        Taut.model(
                folder.resolve("a.mod"),
                """
                var x >= 0, <= 3; maximize z: x; solve;
                set K; param w{K}; table t IN 'CSV' 'in.csv': K <- [k], w;
                param twice := w['a'] * x; printf '%d', twice; printf '%d', x >> 'x.txt';
                """)
            .compile();
    ModelSolution first = model.solve();
    assertThat(List.of(first.printed(), model.solve().printed())).containsOnly("6");
    assertThat(folder.resolve("x.txt")).doesNotExist();
    first.writeFiles();
    assertThat(folder.resolve("x.txt")).hasContent("3");
    ModelSolution failed =
        Taut.model(folder.resolve("b.mod"), "var x = 1; minimize z: x; solve; check x = 2;")
            .compile()
            .solve();
    assertThat(failed.objective()).isEqualTo(1);
    assertThatThrownBy(failed::printed).hasMessageContaining("[check-failed]");
  }

  @Test
  void mistakesAreExceptionsWithFindings() {
    assertThatThrownBy(SHIPPING::compile)
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("shipping.mod:4:")
        .hasMessageContaining("no value for `need`");
    assertThatThrownBy(SHIPPING.parameter("need", Double.NaN)::compile)
        .hasMessageContaining("not NaN");
    assertThatThrownBy(SHIPPING.parameter("ned", 1)::compile)
        .hasMessageContaining("did you mean `need`?");
    assertThatThrownBy(Taut.model(Path.of("gone.mod"))::compile)
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("no such file");
  }

  @Test
  void threadsShareADescriptionAndACompiledModel() {
    CompiledModel shared = SHIPPING.parameter("need", 14).compile();
    ExecutorService pool = Executors.newFixedThreadPool(8);
    List<CompletableFuture<List<Double>>> answers =
        IntStream.rangeClosed(1, 40)
            .mapToObj(
                k ->
                    CompletableFuture.supplyAsync(
                        () ->
                            List.of(
                                SHIPPING.parameter("need", k / 4.0).compile().solve().objective()
                                    - k / 2.0,
                                shared.solve().value("ship", "b", 1)),
                        pool))
            .toList();
    assertThat(answers).map(CompletableFuture::join).containsOnly(List.of(0.0, 4.0));
    pool.shutdown();
  }
}
