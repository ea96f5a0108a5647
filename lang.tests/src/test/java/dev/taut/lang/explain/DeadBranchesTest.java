package dev.taut.lang.explain;

import static dev.taut.lang.diagnostic.Code.DEAD_BRANCH;
import static dev.taut.lang.explain.Analysed.deep;
import static dev.taut.lang.explain.Analysed.quick;
import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeadBranchesTest {
  private static final int ROUNDS = Integer.getInteger("taut.rounds", 150);

  /** What each sentence says of every feasible (x, y, on) of the random models. */
  private static final Map<String, Predicate<int[]>> CLAIMS =
      Map.ofEntries(
          Map.entry("`abs(x - y)` is never negative", p -> p[0] >= p[1]),
          Map.entry("`abs(x - y)` is never positive", p -> p[0] <= p[1]),
          Map.entry("`x` never wins", p -> p[0] <= 2 * p[1]),
          Map.entry("`2 * y` never wins", p -> p[0] >= 2 * p[1]),
          Map.entry("below -1", p -> p[1] >= -1),
          Map.entry("below 2", p -> p[1] >= 2),
          Map.entry("above -1", p -> p[1] <= -1),
          Map.entry("above 2", p -> p[1] <= 2),
          Map.entry("`on` is never 1", p -> p[2] == 0),
          Map.entry("`on` is never 0", p -> p[2] == 1),
          Map.entry("`x + y <= 1` in `mode` always holds", p -> p[0] + p[1] <= 1),
          Map.entry("`x >= 0` in `mode` always holds", p -> p[0] >= 0));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      var x >= 1; minimize z: abs(x);                                | the argument of `abs(x)` is never negative, given `x >= 1`
      var x; s.t. cap: x <= 4; minimize z: <<2, 5, 9; -3, 2, 1, 0>> x; | `<<...>> x` never reaches its pieces above 5, given `x <= 4` (from `cap`)
      var x <= 3; var y >= 5; minimize z: max(x, y, 2);              | `x` and `2` never win in `max(x, y, 2)`, given `x <= 3` and `y >= 5`
      var x <= 3; var on binary; s.t. c: on = 1 ==> x <= 5;          | `x <= 5` in `c` always holds, whatever the condition, given `x <= 3`
      var x <= 3; var on binary; s.t. c: on = 1 ==> x >= 5;          | `c` never fires, as `on` is never 1, given `c` and `x <= 3`
      """)
  void saysWhatIsDeadAndWhy(String model, String message) {
    assertThat(quick(model).only(DEAD_BRANCH).message()).isEqualTo(message);
  }

  @Test
  void theDeepAnalysisComparesArguments() {
    String model = "var x; var y >= 0; s.t. d: x + 1 <= y; minimize z: max(x, y);";
    assertThat(quick(model).all(DEAD_BRANCH)).isEmpty();
    Finding finding = deep(model).only(DEAD_BRANCH);
    assertThat(finding.because()).containsExactly("d");
    assertThat(finding.details().proof()).contains("d: x - y <= -1");
  }

  @Test
  void aRowThatGivesAnMIsNotRedundantThroughIt() {
    Analysed found =
        deep(
            "var x >= 0; var on binary; s.t. cap: x <= 9; s.t. c: on = 0 ==> x <= 0; maximize z: x - on;");
    assertThat(found.all(Code.REDUNDANT_CONSTRAINT)).isEmpty();
  }

  @Test
  void aRedundantTermNamesBothBounds() {
    assertThat(
            quick("var x >= -1, <= 4; s.t. c: abs(x) <= 5;")
                .only(Code.REDUNDANT_CONSTRAINT)
                .message())
        .contains("implied by `-1 <= x <= 4`");
  }

  @Test
  void everyClaimHoldsAtEveryFeasiblePoint() {
    Set<String> seen = new HashSet<>();
    for (int seed = 0; seed < ROUNDS; seed++) {
      int[] k = new SplittableRandom(seed).ints(6, -6, 4).toArray();
      String model =
          """
          var x integer >= %1$d, <= %1$d + 5; var y integer >= %2$d, <= %2$d + 5; var on binary;
          minimize z: max(x, 2 * y) - <<-1, 2; 1, -2, 3>> y;
          s.t. row: %3$d * x + %4$d * y <= %5$d + 4;
          s.t. near: abs(x - y) <= %6$d + 8;
          s.t. mode: on = 1 ==> x + y <= 1 else x >= 0;
          """
              .formatted(k[0], k[1], k[2], k[3], k[4], k[5]);
      Map<String, Predicate<int[]>> rows =
          Map.of(
              "row", p -> k[2] * p[0] + k[3] * p[1] <= k[4] + 4,
              "near", p -> Math.abs(p[0] - p[1]) <= k[5] + 8,
              "mode", p -> p[2] == 1 ? p[0] + p[1] <= 1 : p[0] >= 0);
      List<int[]> box =
          IntStream.range(0, 72)
              .mapToObj(n -> new int[] {k[0] + n % 6, k[1] + n / 6 % 6, n / 36})
              .toList();
      List<int[]> feasible =
          box.stream().filter(p -> rows.values().stream().allMatch(row -> row.test(p))).toList();
      Analysed found = seed % 2 == 0 ? quick(model) : deep(model);
      for (Finding dead : found.all(DEAD_BRANCH)) {
        List<String> made = CLAIMS.keySet().stream().filter(dead.message()::contains).toList();
        assertThat(made).as(dead.message()).isNotEmpty();
        made.forEach(
            claim ->
                assertThat(feasible.stream().allMatch(CLAIMS.get(claim)))
                    .as(model + dead)
                    .isTrue());
        seen.addAll(made);
      }
      List<String> redundant = found.members(Code.REDUNDANT_CONSTRAINT);
      assertThat(
              box.stream()
                  .filter(
                      p ->
                          rows.entrySet().stream()
                              .allMatch(
                                  row ->
                                      redundant.contains(row.getKey()) || row.getValue().test(p))))
          .as(model)
          .hasSameSizeAs(feasible);
      assertThat(found.all(Code.INFEASIBLE).isEmpty() || feasible.isEmpty()).as(model).isTrue();
      assertThat(
              found.findings().stream()
                  .flatMap(
                      finding ->
                          Stream.concat(finding.members().stream(), finding.because().stream())))
          .as(model)
          .isSubsetOf("x", "y", "on", "row", "near", "mode");
    }
    assertThat(seen).containsAll(CLAIMS.keySet());
  }
}
