package dev.taut.lang;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.Sandbox;
import dev.taut.runtime.Peers;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Loops that skip a parameter's zeros must give what visiting every tuple gives. */
class SparseLoopsTest {
  private static final String HEAD =
      """
      set I := 1..30; set J := setof{k in 1..25} ('j' & k); set T := 1..12;
      set SOME := {j in J: length(j) > 2};
      param p{I, J, T} default 0; param cap{J, I} default -1; param w{T} default 2;
      var x{I, J} >= 0; var y{T, J} <= 9;
      """;

  @TempDir Path folder;

  private static String data(Random random) {
    return random
            .ints(0, 30 * 25 * 12)
            .distinct()
            .limit(40)
            .mapToObj(
                k ->
                    (1 + k % 30)
                        + " j"
                        + (1 + k / 30 % 25)
                        + " "
                        + (1 + k / 750)
                        + " "
                        + random.nextInt(-1, 4))
            .collect(Collectors.joining("\n", "data; param p :=", ";\n"))
        + "param cap := j3 7 4 j12 30 0 j25 1 -1;";
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void giveGlpsolsMatrixInGlpsolsOrder(int seed) {
    Sandbox box = new Sandbox(folder);
    box.write(
        "a.mod",
        HEAD
            + """
            s.t. fresh{t in T}: sum{j in J, i in I} x[i, j] * p[i, j, t] <= 1;
            s.t. known{t in T, k in 1..3}: sum{j in SOME, i in I} 2 * p[i, j, t] * x[i, j] * w[t] <= k;
            s.t. rows{t in T, k in 1..2, j in J, i in I: p[i, j, t] > 0}: x[i, j] + y[t, j] >= k;
            s.t. both{i in I, t in T, j in J: cap[j, i] <> -1 and p[i, j, t] <= 0}: y[t, j] <= i;
            s.t. late{i in I, k in 1..4}: sum{t in T, j in J} y[t, j] * p[i, j, t] >= k;
            s.t. side{t in T, i in I}: x[i, 'j1'] <= sum{j in J: p[i, j, t]} 1 + sum{j in J} p[i, j, t] * w[t];
            """
            + data(new Random(seed)));
    Peers.run(folder, "glpsol", "-m", "a.mod", "--check", "--wglp", "theirs.glp");
    assertThat(box.taut("glpsol -m a.mod --check --wglp ours.glp").status()).isZero();
    assertThat(box.read("ours.glp").lines().sorted().toList())
        .isEqualTo(box.read("theirs.glp").replace(" -0\n", " 0\n").lines().sorted().toList());
  }

  @Test
  void aSkippedTupleStillReportsItsMistake() {
    String outside = "s.t. c{t in 1..13}: x[1, 'j1'] <= sum{i in I, j in J: p[i, j, t] <> 0} 1;";
    assertThat(new Sandbox(folder).solve(HEAD + outside + data(new Random(1))).error())
        .contains("`13` is not in");
    String lacking =
        "param q{J}; s.t. c{t in T}: x[1, 'j1'] <= sum{i in I, j in J} p[i, j, t] * q[j];";
    assertThat(new Sandbox(folder).solve(HEAD + lacking + "data; param q := j1 1;").error())
        .contains("no value for `q[j2]`");
  }

  @Test
  void aVastDomainCostsOnlyItsStoredValues() {
    String model =
        """
        set N := 1..200000; param link{N, N} default 0;
        printf "%d", sum{i in N} sum{j in N} link[i, j] * 2;
        data; param link := 7 9 4 199999 3 1;
        """;
    assertThat(new Sandbox(folder).printed(model).strip()).isEqualTo("10");
  }
}
