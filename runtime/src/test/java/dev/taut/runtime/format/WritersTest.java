package dev.taut.runtime.format;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.runtime.Peers;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.SosSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WritersTest {
  private static final String[] AWKWARD_NAMES = {
    "x[a b]",
    "x[a_b]",
    "x(a_b)",
    "",
    "$1",
    "*",
    "1e5",
    "end",
    "free",
    "Zürich",
    "objective",
    "'MARKER'",
    "a:b<=c",
    "RHS",
    "e1",
    "y".repeat(300),
    "y".repeat(301)
  };

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"mps", "lp", "mps.gz"})
  void writingThenReadingGivesTheSameProblem(String extension) {
    for (int seed = 0; seed < 200; seed++) {
      Problem problem = randomProblem(new Random(seed));
      assertThat(Listing.of(ProblemFiles.read(write(problem, seed + "." + extension))))
          .as("seed %d", seed)
          .isEqualTo(Listing.of(problem));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.mps", "a.lp"})
  void awkwardNamesStayApart(String name) {
    Problem problem = awkwardProblem().build();
    Problem read = ProblemFiles.read(write(problem, name));
    assertThat(read.size()).isEqualTo(problem.size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.mps", "a.lp"})
  void glpsolFindsTheOptimum(String name) throws IOException {
    write(awkwardProblem().build(), name);
    Peers.run(folder, "glpsol", name.endsWith("lp") ? "--lp" : "--freemps", name, "-o", "out");
    assertThat(Files.readString(folder.resolve("out"))).contains("= -46 (MINimum)");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.mps", "a.lp"})
  void cbcFindsTheOptimumWithASet(String name) {
    ProblemBuilder builder = awkwardProblem();
    int spare = builder.addColumn("spare", 0, 1, 0);
    write(builder.addSet(SosSet.inOrder("s", 2, 0, spare, 1, 2)).build(), name);
    // The preprocessing of CBC 2.10 aborts on some problems with sets.
    assertThat(Peers.run(folder, "cbc", name, "preprocess", "off", "solve"))
        .containsPattern("value: +-44\\.0+\\s");
  }

  /** Each awkward column reaches 2, and the last two add -7 and -5. */
  private static ProblemBuilder awkwardProblem() {
    ProblemBuilder builder = Problem.builder();
    for (String name : AWKWARD_NAMES) {
      int column = builder.addColumn(name, 0, 9, -1);
      builder.addRow(name, -1, 4, new int[] {column}, new double[] {2});
    }
    int whole = builder.addIntegerColumn("whole", 0, POSITIVE_INFINITY, -1);
    int negative = builder.addColumn("negative", NEGATIVE_INFINITY, -1, 1);
    builder.addRow("most", NEGATIVE_INFINITY, 7.5, new int[] {whole}, new double[] {1});
    builder.addRow("least", -5, POSITIVE_INFINITY, new int[] {negative}, new double[] {1});
    return builder;
  }

  private static Problem randomProblem(Random random) {
    ProblemBuilder builder = Problem.builder();
    builder.objective("z", Sense.values()[random.nextInt(2)], number(random));
    int columns = 1 + random.nextInt(8);
    for (int column = 0; column < columns; column++) {
      double lower = random.nextInt(3) == 0 ? NEGATIVE_INFINITY : number(random);
      double upper = random.nextInt(3) == 0 ? POSITIVE_INFINITY : number(random);
      if (random.nextBoolean()) {
        builder.addColumn("x" + column, lower, upper, number(random));
      } else {
        builder.addIntegerColumn("x" + column, lower, upper, number(random));
      }
    }
    for (int row = random.nextInt(8); row > 0; row--) {
      int[] indices = random.ints(random.nextInt(6), 0, columns).toArray();
      double side = (random.nextInt(41) - 20) / 4.0;
      int kind = random.nextInt(4);
      builder.addRow(
          "r" + row,
          kind == 0 ? NEGATIVE_INFINITY : side,
          kind == 1 ? POSITIVE_INFINITY : side + random.nextInt(3),
          indices,
          IntStream.of(indices).mapToDouble(k -> number(random)).toArray());
    }
    for (int set = random.nextInt(3); set > 0; set--) {
      int[] members = random.ints(4, 0, columns).distinct().toArray();
      builder.addSet(SosSet.inOrder("set" + set, 1 + random.nextInt(2), members));
    }
    return builder.build();
  }

  private static double number(Random random) {
    return random.nextBoolean()
        ? random.nextInt(5) - 2
        : random.nextGaussian() * Math.pow(10, random.nextInt(24) - 12);
  }

  private Path write(Problem problem, String name) {
    Path file = folder.resolve(name);
    ProblemFiles.write(problem, file);
    return file;
  }
}
