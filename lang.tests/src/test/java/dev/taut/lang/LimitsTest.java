package dev.taut.lang;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.Sandbox;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "display sum{i in 1..1e12} i;",
        "var x{1..Infinity}; s.t. c: x[1] <= 1;",
        "set A := 1..2000; display card(A cross A cross A);",
        "set A := 1..2000; display card({A, A, A});",
        "set A := 1..2000; var x; s.t. c{i in A, j in A, k in A}: x <= i;",
        "set A := 1..30000; var x{A, A}; minimize z: sum{i in A, j in A} x[i, j];",
        "set A := 1..1e5; display sum{i in A, j in A: i = j + 0.5} 1;",
        "param p{i in 1..1e6} := if i = 1 then 1 else p[i - 1]; display p[1e6];",
        "param s{i in 0..40} symbolic := if i = 0 then 'a' else s[i - 1] & s[i - 1]; display s[40];"
      })
  void refusesWhatIsTooLarge(String model) {
    assertThat(new Sandbox(folder).solve(model).errors())
        .singleElement()
        .asString()
        .contains("the limit of")
        .endsWith("[limit-exceeded]");
  }

  @ParameterizedTest
  @CsvSource({"(, )", "-, ''", "'abs(', )", "2^, ''", "'if 1 then ', ''", "'sum{1..1} ', ''"})
  void refusesWhatNestsTooDeeply(String opener, String closer) {
    Sandbox box = new Sandbox(folder);
    assertThat(
            box.solve("display " + opener.repeat(100_000) + "1" + closer.repeat(100_000) + ";")
                .errors())
        .singleElement()
        .asString()
        .endsWith("[limit-exceeded]");
    assertThat(
            box.solve(
                    "check "
                        + opener.repeat(opener.equals("2^") ? 3 : 900)
                        + "1"
                        + closer.repeat(900)
                        + ";")
                .status())
        .isZero();
  }

  @Test
  void testsMembershipWithoutBuildingTheSet() {
    assertThat(new Sandbox(folder).printed("printf '%s', ((5, 1e11) in 1..1e12 cross 1..1e12);"))
        .isEqualTo("T\n");
  }

  @Test
  void takesALongWrittenOutSum() {
    String sum =
        IntStream.rangeClosed(1, 100_000)
            .mapToObj(k -> "x[" + k + "]")
            .collect(Collectors.joining(" + "));
    Sandbox box = new Sandbox(folder);
    box.write("a.mod", "var x{1..100000}; s.t. c: " + sum + " <= 1;");
    assertThat(box.taut("compile a.mod -o a.mps").out())
        .contains("1 row, 100000 columns, 100000 nonzeros");
  }

  @Test
  void takesManyStatements() {
    Sandbox box = new Sandbox(folder);
    box.write(
        "a.mod",
        IntStream.range(0, 50_000)
            .mapToObj(k -> "var x" + k + "; c" + k + ": x" + k + " <= 1;\n")
            .collect(Collectors.joining()));
    assertThat(box.taut("compile a.mod -o a.mps").out()).contains("50000 rows, 50000 columns");
  }

  @Test
  void solvesManyEquationsThatShareADenseRowAndColumn() {
    assertThat(
            new Sandbox(folder)
                .printed(
                    """
        var mean; var gap{1..200000};
        s.t. centred: sum{i in 1..200000} gap[i] = 0;
        s.t. split{i in 1..200000}: mean + gap[i] = i;
        solve; printf "%.1f", mean;
        """))
        .isEqualTo("100000.5\n");
  }

  @Test
  void takesADeepRecursion() {
    assertThat(
            new Sandbox(folder)
                .printed(
                    "param p{i in 1..90000} := if i = 1 then 1 else p[i - 1] + 1; printf '%d', p[90000];"))
        .isEqualTo("90000\n");
  }

  @Test
  void runningOutOfMemorySaysHowToRaiseTheHeap() throws IOException, InterruptedException {
    List<String> command = Sandbox.launcher("-Xmx48m");
    command.addAll(
        List.of(
            "solve",
            new Sandbox(folder)
                .write("a.mod", "var x{1..5e7}; minimize z: sum{i in 1..5e7} x[i];")
                .toString(),
            "--json"));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .startsWith("{\"status\":\"error\"")
        .contains("TAUT_OPTS=-Xmx");
    assertThat(process.waitFor()).isEqualTo(1);
  }
}
