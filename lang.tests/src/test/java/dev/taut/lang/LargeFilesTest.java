package dev.taut.lang;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.Sandbox;
import dev.taut.api.Taut;
import dev.taut.runtime.format.ProblemFiles;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Large matrices are written in parts, and their names are made on the way. */
class LargeFilesTest {
  private static final String MODEL =
      """
      set I := 1..60 union {0.25, -3}; set J := {'a', 'b-1', 'it''s'} union EXTRA;
      set K := {i in I, j in J: i > 3};
      var x{I, J, 1..40} >= -1, <= 7; var y{(i, j) in K, 1..9} integer, <= i; var z;
      minimize cost: z + sum{(i, j) in K} y[i, j, 1] + 3;
      s.t. link{t in 1..40, j in J, i in I}: 1 <= x[i, j, t] / 3 + z <= 1 + t;
      s.t. sparse{(i, j) in K, t in 1..9}: y[i, j, t] - x[i, j, t] >= t;
      """;

  @TempDir Path folder;

  private static List<String> lines(Problem problem) {
    List<String> lines = new ArrayList<>();
    SparseMatrix matrix = problem.byColumn();
    for (int row = 0; row < problem.rows(); row++) {
      lines.add(problem.rowLower(row) + " " + problem.rowUpper(row));
    }
    for (int k = 0; k < problem.columns(); k++) {
      lines.add(
          problem.columnLower(k)
              + " "
              + problem.columnUpper(k)
              + " "
              + problem.isInteger(k)
              + problem.cost(k));
      for (int at = matrix.start(k); at < matrix.end(k); at++) {
        lines.add(matrix.index(at) + " " + matrix.value(at));
      }
    }
    return lines;
  }

  @ParameterizedTest
  @ValueSource(strings = {"{'c'}", "{'c d', 'c e', 'Köln'}", "{'c d', \"c_d\", 'c\td'}"})
  void aWrittenMatrixReadsBackWhole(String extra) {
    Path model = new Sandbox(folder).write("a.mod", MODEL.replace("EXTRA", extra));
    Problem problem = Taut.model(model).compile().problem();
    Path file = folder.resolve("a.mps.gz");
    ProblemFiles.write(problem, file);
    Problem read = ProblemFiles.read(file);
    assertThat(lines(read)).isEqualTo(lines(problem));
    assertThat(read.rowName(0)).isEqualTo("link[1,a,1]");
    assertThat(read.rowName(60)).isEqualTo("link[1,a,0.25]");
    assertThat(read.rowName(62 * 2 + 61)).isEqualTo("link[1,'it''s',-3]");
    assertThat(IntStream.range(0, read.rows()).mapToObj(read::rowName))
        .contains("sparse[60,b-1,9]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.mps.gz", "a.lp"})
  void theBytesAreTheSameOnAnyNumberOfCores(String name) throws IOException, InterruptedException {
    Path model =
        new Sandbox(folder)
            .write("a.mod", MODEL.replace("EXTRA", "{'c'}").replace("1..40", "1..200"));
    for (int cores : new int[] {1, 5}) {
      List<String> command =
          Sandbox.launcher("-XX:ActiveProcessorCount=" + cores, "-XX:TieredStopAtLevel=1");
      command.addAll(
          List.of("compile", model.toString(), "-o", folder.resolve(cores + name).toString()));
      assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    }
    assertThat(Files.mismatch(folder.resolve(1 + name), folder.resolve(5 + name))).isEqualTo(-1);
  }
}
