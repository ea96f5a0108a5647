package dev.taut.lang;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.Sandbox;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A slip in data is named for its cause, and an ordinary file is not refused. */
class DataSlipsTest {
  private static final String MODEL =
      """
      set P; param size{P}; param price{P} default 1; param stock{P} default 1;
      var x{p in P} >= size[p];
      minimize cost: sum{p in P} (price[p] + stock[p]) * x[p];
      data;
      """;

  @TempDir Path folder;

  private Sandbox.Run solve(String data) {
    return new Sandbox(folder).solve(MODEL + data.replace('/', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          param : P : size :=/a 3/b 4/param : price stock :=/a 1 2/b 2 1; | a `;` is missing after line 7
          set P := a b/param size := a 3 b 4;                | `;`
          set P := a b;/param size := a 3 b 4/param price := a 1; | a `;` is missing after line 6
          set P := a b;/param size := a 3,5/b 4,25;          | `3.5` if that is a decimal comma
          set P := a b;/param size := a 1,200/b 4;           | `1200` if it separates thousands
          set P := a b;/param size := a 3;/b 4;              | the `;` in line 6 ended the block
          set P := 1..2;/param size := 1 3 2 4;              | data has no ranges
          set P = a b;                                       | data is given with `:=`
          set P := {a, b};                                   | without braces
          set P := a b;/param : size price :=/a 3/b 4 1;     | line 7 has 2 items
          """)
  void theFirstErrorNamesTheCause(String data, String cause) {
    assertThat(solve(data).errors()).first().asString().contains(cause);
  }

  @Test
  void aDecimalCommaThatHappensToParseIsSuspicious() {
    Sandbox.Run run = solve("set P := 1 2 5;/param size default 0 := 1 3,5 2;");
    assertThat(run.status()).isZero();
    assertThat(run.error()).contains("a.mod:6:27: warning", "decimal comma", "[suspicious-data]");
  }

  @Test
  void commasBetweenAllItemsAreNotSuspicious() {
    assertThat(solve("set P := 1,2;/param size := 1,3,2,4;").error()).isEmpty();
  }

  @Test
  void aFieldWithoutANameTakesItsFirstWord() {
    Sandbox box = new Sandbox(folder);
    box.printed(
        """
        var make{i in 1..1} >= 3;
        minimize cost: make[1];
        solve;
        table result{i in 1..1} OUT "CSV" "$DIR/made.csv": i, make[i], sqrt(i) * 2;
        """);
    assertThat(box.read("made.csv")).isEqualTo("i,make,sqrt\n1,3,2\n");
  }

  @Test
  void aMarkedIntegerWithoutBoundsIsBinaryAndANoteSaysSo() {
    Sandbox box = new Sandbox(folder);
    box.write(
        "a.mps",
        """
        ROWS
         N cost
         L room
        COLUMNS
         M 'MARKER' 'INTORG'
         take cost -1 room 1
         M 'MARKER' 'INTEND'
        RHS
         RHS room 10
        ENDATA
        """);
    Sandbox.Run run = box.taut("solve a.mps");
    assertThat(run.out()).startsWith("Optimal: cost = -1\n");
    assertThat(run.error()).contains("a.mps:6:1:", "`take` is read as binary");
  }
}
