package dev.taut.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.taut.api.Taut;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Severity;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.format.ProblemFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checks what the build generated, and what Taut finds. The optima are CBC's too. */
class ExamplesTest {
  private static final Path SOURCES = Path.of("src", "main", "taut");
  private static final Path GENERATED = Path.of("target", "models");

  @ParameterizedTest
  @CsvSource({
    "big-m, 4310",
    "blending, 220.0474282",
    "commitment, 516536.3636364",
    "depots, 1195",
    "discounts, 550000",
    "production, 738",
    "roster, 18",
    "thesis/integer, 27",
    "thesis/redundancy, 8",
    "thesis/sos1, 2",
    "thesis/sos2, 4"
  })
  void everyGeneratedFileHasTheOptimum(String model, double optimum) throws IOException {
    String objective =
        Files.readAllLines(GENERATED.resolve(model + ".solution.csv")).get(1).split(",")[2];
    assertThat(Double.parseDouble(objective)).isCloseTo(optimum, within(1e-6));
    for (String matrix : List.of(".mps", ".lp", ".reduced.mps")) {
      SolveResult result =
          Solver.solve(
              ProblemFiles.read(GENERATED.resolve(model + matrix)), SolveOptions.defaults());
      assertThat(result.objective().orElseThrow()).as(matrix).isCloseTo(optimum, within(1e-6));
    }
  }

  @Test
  void theModelsOwnOutputIsGeneratedToo() {
    assertThat(GENERATED.resolve("production-plan.csv"))
        .content()
        .startsWith("product,week,bake,stock\n\"crackers\",1,");
    assertThat(GENERATED.resolve("roster.printed.txt")).content().startsWith("Mon: ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      big-m             | loose-coefficient    | only_if_rented
      depots            | redundant-constraint | truck[north,Ash] truck[south,Dell]
      broken/harvest    | infeasible           | supply[hill] demand[coast]
      thesis/redundancy | redundant-constraint | r2 r3 r7
      thesis/sos1       | dead-sos-member      | x[1] x[3] x[4]
      thesis/sos1       | fixed-variable       | x[2]
      thesis/sos2       | dead-sos-member      | x[1] x[4]
      thesis/sos2       | tighter-bound        | x[2]
      """)
  void showsWhatItsCommentSays(String model, String code, String members) {
    assertThat(
            Taut.model(SOURCES.resolve(model + ".mod"))
                .compile()
                .deepFindings(Duration.ofMinutes(1)))
        .filteredOn(finding -> finding.code().label().equals(code))
        .flatMap(Finding::members)
        .contains(members.split(" "));
  }

  @ParameterizedTest
  @ValueSource(strings = {"blending", "commitment", "discounts", "production", "roster"})
  void theOthersHaveNoWarning(String model) {
    assertThat(Taut.model(SOURCES.resolve(model + ".mod")).compile().findings())
        .noneMatch(finding -> finding.severity().compareTo(Severity.WARNING) <= 0);
  }
}
