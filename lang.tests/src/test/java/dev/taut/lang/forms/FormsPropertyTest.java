package dev.taut.lang.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.taut.lang.Models;
import dev.taut.lang.compile.BuiltModel;
import dev.taut.lang.compile.Compilation;
import dev.taut.lang.compile.CompileOptions;
import dev.taut.lang.compile.ModelRun;
import dev.taut.lang.forms.RandomForms.Shape;
import dev.taut.lang.syntax.Source;
import dev.taut.runtime.Peers;
import dev.taut.runtime.engine.EngineChoice;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.format.ProblemFiles;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds every form against enumeration, and against CBC. */
class FormsPropertyTest {
  private static final int ROUNDS = Integer.getInteger("taut.rounds", 60);
  private static final long SEED = Long.getLong("taut.seed", 0);
  private static final SolveOptions EXACT = SolveOptions.defaults().withGap(0);
  private static final Pattern CBC_OPTIMUM = Pattern.compile("Optimal - objective value (\\S+)");

  @TempDir Path folder;

  static BuiltModel built(String text) {
    Source source = new Source(Path.of("model.mod"), text);
    Compilation compilation = Models.check(source).compile(CompileOptions.toCheck(source.path()));
    assertThat(compilation.findings()).as(text).noneMatch(finding -> finding.code().isFault());
    return compilation.built().orElseThrow();
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void everyFormHasTheOptimumOfEnumeration(Shape shape) {
    Set<Status> seen = EnumSet.noneOf(Status.class);
    for (long seed = SEED; seed < SEED + ROUNDS; seed++) {
      RandomForms model = new RandomForms(shape, seed);
      BuiltModel built = built(model.text());
      double least = model.least();
      String title = "seed " + seed + "\n" + model.text();
      for (SolveOptions options : List.of(EXACT, EXACT.withEngine(EngineChoice.BUILTIN))) {
        ModelRun run = built.solve(options);
        seen.add(run.result().status());
        double found = costOf(run.result());
        if (shape == Shape.CONTINUOUS) {
          assertThat(found).as(title).isLessThanOrEqualTo(least + 1e-5);
        } else {
          assertThat(found).as(title).isCloseTo(least, within(1e-5));
        }
        if (Double.isFinite(found)) {
          Map<String, Double> values = valuesOf(run);
          assertThat(
                  model.costAt(
                      values.getOrDefault("x", 0.0),
                      values.getOrDefault("y", 0.0),
                      values.get("on").intValue()))
              .as(title)
              .isCloseTo(found, within(1e-5));
        }
        assertThat(costOf(Solver.solve(built.formulation().forProofs().problem(), options)))
            .as("for proofs, " + title)
            .isCloseTo(found, within(1e-5));
      }
    }
    assertThat(seen)
        .contains(Status.OPTIMAL, shape == Shape.LINE ? Status.UNBOUNDED : Status.INFEASIBLE);
  }

  @ParameterizedTest
  @CsvSource({"BOX, a.lp", "BOX, a.mps", "CONTINUOUS, a.mps", "DIAMOND, a.lp", "DIAMOND, a.mps"})
  void cbcReachesTheSameOptimum(Shape shape, String name) throws IOException {
    for (long seed = SEED; seed < SEED + ROUNDS / 5; seed++) {
      RandomForms model = new RandomForms(shape, seed);
      BuiltModel built = built(model.text());
      if (Solver.solve(built.problem().relaxation(), EXACT).status() == Status.UNBOUNDED) {
        continue; // CBC cannot branch from there.
      }
      ProblemFiles.write(built.problem(), folder.resolve(name));
      Files.deleteIfExists(folder.resolve("a.sol"));
      String log = Peers.run(folder, "cbc", name, "-preprocess", "off", "solve", "solu", "a.sol");
      String answer = Files.readString(folder.resolve("a.sol"));
      Matcher optimum = CBC_OPTIMUM.matcher(answer);
      assertThat(
              optimum.lookingAt() ? Double.parseDouble(optimum.group(1)) : Double.POSITIVE_INFINITY)
          .as("seed " + seed + "\n" + model.text() + log)
          .isCloseTo(costOf(built.solve(EXACT).result()), within(1e-5));
    }
  }

  /** With whole breakpoints and a whole sum, some optimum is whole too. */
  @Test
  void curvesWithoutIntegersHaveTheOptimumOfEnumeration() {
    for (long seed = SEED; seed < SEED + ROUNDS; seed++) {
      int[] slopes = new SplittableRandom(seed).ints(9, -5, 6).toArray();
      int sum = slopes[8];
      String curve = "<<-2, 1, 3; %d, %d, %d, %d>>";
      String text =
          ("var x >= -6; var y >= -6; minimize z: "
                  + curve
                  + " x + "
                  + curve
                  + " y; s.t. c: x + y = %d;")
              .formatted(IntStream.of(slopes).boxed().toArray());
      int least =
          IntStream.rangeClosed(-6, sum + 6)
              .map(x -> area(slopes, 0, x) + area(slopes, 4, sum - x))
              .min()
              .orElseThrow();
      BuiltModel built = built(text);
      assertThat(costOf(built.solve(EXACT).result())).as(text).isCloseTo(least, within(1e-5));
      assertThat(costOf(Solver.solve(built.withoutSets(), EXACT)))
          .as(text)
          .isCloseTo(least, within(1e-5));
    }
  }

  private static int area(int[] slopes, int first, int to) {
    return Integer.signum(to)
        * IntStream.range(Math.min(to, 0), Math.max(to, 0))
            .map(unit -> slopes[first + (unit < -2 ? 0 : unit < 1 ? 1 : unit < 3 ? 2 : 3)])
            .sum();
  }

  /** A row that only implies a bound must keep its whole dual. */
  @Test
  void theDualsOfAnLpAreItsSlopes() {
    int checked = 0;
    for (long seed = SEED; seed < SEED + 2L * ROUNDS; seed++) {
      RandomTerms terms = new RandomTerms(new Random(new SplittableRandom(seed).nextLong()), false);
      String text =
          "var x; var y = 0; minimize z: "
              + terms.sum(0).text()
              + "; s.t. from: x >= %s; s.t. cap: x <= %s;";
      double from = terms.between(-6, 6) + 0.137;
      Solution solution =
          built(text.formatted(from, from + 1)).solve(EXACT).solution().orElse(null);
      if (solution != null && solution.hasPrices()) {
        double step = 1e-3;
        double before = costOf(built(text.formatted(from, from + 1)).solve(EXACT).result());
        double after =
            costOf(built(text.formatted(from + step, from + 1 + step)).solve(EXACT).result());
        assertThat(solution.dual(0) + solution.dual(1))
            .as(text.formatted(from, from + 1))
            .isCloseTo((after - before) / step, within(1e-4));
        checked++;
      }
    }
    assertThat(checked).isGreaterThan(ROUNDS);
  }

  private static double costOf(SolveResult result) {
    return switch (result.status()) {
      case OPTIMAL -> result.objective().orElseThrow();
      case INFEASIBLE -> Double.POSITIVE_INFINITY;
      case UNBOUNDED -> Double.NEGATIVE_INFINITY;
      default -> Double.NaN;
    };
  }

  private static Map<String, Double> valuesOf(ModelRun run) {
    return IntStream.range(0, run.model().formulation().declaredColumns())
        .boxed()
        .collect(
            Collectors.toMap(
                run.model().problem()::columnName, run.solution().orElseThrow()::value));
  }
}
