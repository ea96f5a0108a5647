package dev.taut.runtime.format;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.taut.runtime.Peers;
import dev.taut.runtime.engine.highs.Highs;
import dev.taut.runtime.engine.highs.HighsLibrary;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.SosSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Other solvers find the known optimum in files with awkward names, bounds and sets. */
class PeerReadersTest {
  private static final String WORDS =
      "x[a_b] x(a_b) $1 * 1e5 e1 E end End free Zürich objective 'MARKER' MARKER a:b<=c RHS rhs BND RNG RANGES"
          + " BOUNDS ROWS COLUMNS ENDATA NAME name OBJSENSE MAX min maximize st s.t. subject to such bounds gen"
          + " general integer bin binary semi sos SOS S1 s2 inf infinity inflow Info nan nano N UP FR - + . .5"
          + " a+b a-b a*b a/b a^b a\\b [a] {a} a,b a;b ;a \"a\" #a a#b a|b a@b a~b a!b a?b a%b a&b a`b /a (a) ,a";

  /** Lower bound, upper bound, cost and the best value, where rows keep a column within 7.5. */
  private static final double[][] BOUNDS = {
    {0, POSITIVE_INFINITY, -1, 7.5},
    {NEGATIVE_INFINITY, POSITIVE_INFINITY, 1, -7.5},
    {NEGATIVE_INFINITY, -1, 1, -7.5},
    {NEGATIVE_INFINITY, -1, -1, -1},
    {NEGATIVE_INFINITY, 0, 1, -7.5},
    {NEGATIVE_INFINITY, 3, -1, 3},
    {-4, -2, 1, -4},
    {-4, POSITIVE_INFINITY, -1, 7.5},
    {2, POSITIVE_INFINITY, -1, 7.5},
    {0, 0, -1, 0},
    {0, 1, -1, 1},
    {-3, -3, 1, -3}
  };

  @TempDir Path folder;
  private final ProblemBuilder builder = Problem.builder();
  private int optimum;

  PeerReadersTest() {
    List<String> names = new ArrayList<>(List.of(WORDS.split(" ")));
    names.addAll(List.of("x[a b]", "", "y".repeat(300), "y".repeat(301)));
    for (String name : names) {
      int column = builder.addColumn(name, 0, 9, -1);
      builder.addRow(name, -1, 4, new int[] {column}, new double[] {2});
      optimum -= 2;
    }
    for (double[] kind : BOUNDS) {
      int plain = builder.addColumn("plain" + Arrays.toString(kind), kind[0], kind[1], 2 * kind[2]);
      int whole = builder.addIntegerColumn("whole" + plain, kind[0], kind[1], kind[2]);
      for (int column : new int[] {plain, whole}) {
        builder.addRow("keep" + column, -7.5, 7.5, new int[] {column}, new double[] {1});
      }
      optimum += (int) (kind[2] * (2 * kind[3] + (int) kind[3]));
    }
    builder.addRow("empty", -1, POSITIVE_INFINITY, new int[0], new double[0]);
    builder.addRow("open", NEGATIVE_INFINITY, POSITIVE_INFINITY, new int[] {0}, new double[] {1});
    builder.addColumn("unused", 0, POSITIVE_INFINITY, 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.mps", "a.lp"})
  void taut(String name) {
    Problem read = ProblemFiles.read(write(name));
    assertThat(read.columns()).isEqualTo(builder.build().columns());
    assertThat(read.rows()).isBetween(builder.build().rows() - 1, builder.build().rows());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.mps", "a.lp"})
  void glpsol(String name) throws IOException {
    write(name);
    String log =
        Peers.run(folder, "glpsol", name.endsWith("lp") ? "--lp" : "--freemps", name, "-o", "out");
    assertThat(folder.resolve("out")).as(log).exists();
    assertThat(Files.readString(folder.resolve("out"))).contains("= " + optimum + " (MINimum)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.mps", "a.lp"})
  void highs(String name) {
    assumeTrue(HighsLibrary.whyUnavailable().isEmpty(), "HiGHS cannot load");
    try (Highs highs = new Highs()) {
      assertThat(highs.read(write(name))).isTrue();
      assertThat(highs.run()).isEqualTo(Highs.Ending.OPTIMAL);
      assertThat(highs.objective()).isEqualTo(optimum);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.mps", "a.lp"})
  void cbcWithSets(String name) {
    int spare = builder.addColumn("spare", 0, 1, 0);
    builder.addSet(SosSet.inOrder("s", 2, 0, spare, 1, 2));
    builder.addSet(SosSet.inOrder("end", 1, 3, 4, 5)).addSet(SosSet.inOrder("s[a b]", 1, 7, 8));
    write(name);
    // The preprocessing of CBC 2.10 aborts on some problems with sets.
    assertThat(Peers.run(folder, "cbc", name, "preprocess", "off", "solve"))
        .containsPattern("value: +" + (optimum + 8) + "\\.0+\\s")
        .doesNotContain("Invalid");
  }

  private Path write(String name) {
    Path file = folder.resolve(name);
    ProblemFiles.write(builder.build(), file);
    return file;
  }
}
