package dev.taut.lang;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.Sandbox;
import dev.taut.lang.formatting.Formatter;
import dev.taut.runtime.Peers;
import dev.taut.runtime.format.ProblemFiles;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RandomModelsTest {
  private static final int COUNT = Integer.getInteger("taut.rounds", 150);

  @TempDir Path folder;

  @Test
  void giveGlpsolsMatrixAlsoAfterFormatting() {
    Sandbox box = new Sandbox(folder);
    int beyondGlpsol = 0;
    for (int seed = 0; seed < COUNT; seed++) {
      String model = RandomModel.generate(new Random(seed));
      box.write("a.mod", model);
      String log =
          Peers.run(folder, "glpsol", "-m", "a.mod", "--check", "--wfreemps", "theirs.mps");
      if (log.contains("Assertion failed") || log.contains("implementation restriction")) {
        beyondGlpsol++;
        continue;
      }
      assertThat(log).as(model).contains("successfully generated");
      assertThat(box.taut("compile a.mod -o ours.mps").errors()).as(model).isEmpty();
      assertThat(lines(ProblemFiles.read(folder.resolve("ours.mps"))))
          .as(model)
          .isEqualTo(lines(ProblemFiles.read(folder.resolve("theirs.mps"))));
      String matrix = box.read("ours.mps");
      box.write("a.mod", Formatter.format(model));
      assertThat(box.taut("compile a.mod -o ours.mps").errors()).isEmpty();
      assertThat(box.read("ours.mps")).isEqualTo(matrix);
    }
    assertThat(beyondGlpsol).isLessThan(COUNT / 2);
  }

  /** All numbers are multiples of a power of two, so they are exact; glpsol writes ten digits. */
  private static Set<String> lines(Problem problem) {
    Set<String> lines = new TreeSet<>();
    for (int column = 0; column < problem.columns(); column++) {
      lines.add(
          problem.columnName(column)
              + " "
              + problem.isInteger(column)
              + show(
                  problem.columnLower(column), problem.columnUpper(column), problem.cost(column)));
    }
    SparseMatrix matrix = problem.byRow();
    for (int row = 0; row < problem.rows(); row++) {
      lines.add(problem.rowName(row) + show(problem.rowLower(row), problem.rowUpper(row)));
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        lines.add(
            problem.rowName(row)
                + " "
                + problem.columnName(matrix.index(k))
                + show(matrix.value(k)));
      }
    }
    return lines;
  }

  private static String show(double... numbers) {
    return Arrays.stream(numbers)
        .mapToObj(number -> " " + (float) (number + 0.0))
        .collect(Collectors.joining());
  }
}
