package dev.taut.runtime.format;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.SosSet;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WritersTest {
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
