package dev.taut.lang.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.taut.Sandbox;
import dev.taut.api.ModelSolution;
import dev.taut.api.Taut;
import dev.taut.lang.diagnostic.DataValue;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The truth is the difference between two more solves, with the number edited in the text. */
class SensitivityTest {
  private static final double STEP = 1e-5;
  private static final Pattern DRAWN = Pattern.compile("\\d\\.\\d{4}");

  @TempDir Path folder;

  /** Each {@code ?} becomes a number between 1 and 2. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        param a{1..3}; param c{1..3} default ?; param rate := ?; param cap;
        param worth{k in 1..3} := if k = 1 then max(c[k], a[k]) else worth[k - 1] / sqrt(rate) + c[k] ^ a[k];
        var x{k in 1..3} >= 0, <= a[k] * min(cap, rate);
        maximize z: sum{k in 1..3} worth[k] * x[k] - exp(rate) + log(cap);
        s.t. all: -1 <= sum{k in 1..3} (x[k] + 0.1) / a[k] <= 2 * cap;
        s.t. pair: x[1] * c[1] - (a[2] less 1) >= -x[2] + prod{k in 1..2} a[k] / 4;
        data; param a := 1 ? 2 ? 3 ?; param c := 2 ?; param cap := ?;
        """,
        """
        param fixed{1..2}; param unit{1..2}; param need; param most;
        var open{1..2} binary; var make{1..2} >= 0;
        minimize z: sum{k in 1..2} (fixed[k] * open[k] + unit[k] * make[k]);
        s.t. link{k in 1..2}: make[k] <= 2 * most * open[k]; s.t. meet: make[1] + make[2] >= need + 1.5 * most;
        data; param fixed := 1 ? 2 ?; param unit := 1 ? 2 ?; param need := ?; param most := ?;
        """,
        """
        param aim{1..3}; param weight{1..3}; param kink; param steep; param total;
        var x{1..3} >= 0; var sum3 = sum{k in 1..3} weight[k] * x[k] + kink;
        minimize z: sum{k in 1..3} weight[k] * abs(x[k] - aim[k]) + <<kink; 0.1, steep>> x[1] + 0.2 * sum3;
        s.t. all: sum{k in 1..3} x[k] >= 4 * total;
        data; param aim := 1 ? 2 ? 3 ?; param weight := 1 ? 2 ? 3 ?; param kink := ?; param steep := ?; param total := ?;
        """,
        """
        param cap; param gain; param fee; param least;
        var on binary; var x >= 0;
        maximize z: 9 * gain * x - fee * on;
        s.t. room: x <= 3 * cap; s.t. mode: on = 1 ==> x >= least else x <= 0;
        data; param cap := ?; param gain := ?; param fee := ?; param least := ?;
        """
      })
  void everySlopeIsTheDerivativeOfTheOptimum(String pattern) {
    int moving = 0;
    for (int seed = 0; seed < 3; seed++) {
      Random random = new Random(seed * 0x9E3779B97F4A7C15L);
      String text =
          Pattern.compile("\\?")
              .matcher(pattern.replace('\n', ' '))
              .replaceAll(
                  any -> String.format(Locale.ROOT, "%.4f", 1 + 0.99 * random.nextDouble()));
      ModelSolution solution = solve(text);
      for (MatchResult number : DRAWN.matcher(text).results().toList()) {
        double wanted = (moved(text, number, STEP) - moved(text, number, -STEP)) / (2 * STEP);
        double slope =
            solution.sensitivity().stream()
                .filter(value -> value.place().column() == number.start() + 1)
                .mapToDouble(value -> value.slope().orElseThrow())
                .sum();
        assertThat(slope)
            .as("column %d of %s", number.start() + 1, text)
            .isCloseTo(wanted, within(1e-4));
        moving += slope == 0 ? 0 : 1;
      }
    }
    assertThat(moving).isGreaterThan(6);
  }

  @Test
  void theRankingIsByValueTimesSlopeAndSaysWhatWasFixed() {
    String text =
        "param small := 2; param large := 50; var n integer >= 1; var x >= large; minimize z: small * n + x;";
    assertThat(solve(text).sensitivity()).map(DataValue::name).containsExactly("large", "small");
    Sandbox sandbox = new Sandbox(folder);
    sandbox.write("a.mod", text);
    assertThat(sandbox.taut("solve a.mod --sensitivity").out())
        .containsPattern("large +50 +1 +\\+0.5 +\\+{20} +a.mod:1:34")
        .contains("with the integers and the sets' choices fixed");
  }

  @Test
  void saysWhenASlopeMayBeOneSided() {
    String text =
        "param a := 3; param b := %d; var x; maximize z: x; s.t. one: x <= a; s.t. two: x <= b;";
    assertThat(solve(text.formatted(3)).sensitivityNotes())
        .singleElement()
        .asString()
        .contains("degenerate");
    assertThat(solve(text.formatted(4)).sensitivityNotes()).isEmpty();
  }

  private static double moved(String text, MatchResult number, double step) {
    double value = Double.parseDouble(number.group()) + step;
    return solve(text.substring(0, number.start()) + value + text.substring(number.end()))
        .objective();
  }

  private static ModelSolution solve(String text) {
    return Taut.model(Path.of("a.mod"), text).compile().solve();
  }
}
