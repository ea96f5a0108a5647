package dev.taut.lang.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.Sandbox;
import dev.taut.lang.Models;
import dev.taut.lang.compile.CompileOptions;
import dev.taut.lang.data.Fence;
import dev.taut.lang.syntax.Source;
import dev.taut.runtime.problem.Budget;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqliteTablesTest {
  private static final String READ =
      """
      set M; param demand{M};
      table t IN "JDBC" "jdbc:sqlite:plan.db" %s: M <- [market], demand;
      printf{m in M} "%%s=%%g ", m, demand[m];
      """;
  private static final String WANTS = READ.formatted("'wants'");
  private static final String WRITE =
      "table r{m in M} OUT 'JDBC' 'jdbc:sqlite:plan.db' %s: m ~ market, demand[m] ~ amount;";

  @TempDir Path folder;
  private Sandbox box;
  private Sql plan;

  @BeforeEach
  void makeDatabase() {
    box = new Sandbox(folder);
    plan = Sql.sqlite(folder.resolve("plan.db"));
    plan.run(
        "CREATE TABLE wants (Market TEXT, Demand REAL)",
        "INSERT INTO wants VALUES ('north', 30), ('x''); DROP TABLE wants; --', 45.5)",
        "CREATE TABLE got (market TEXT, amount REAL CHECK (amount < 100))",
        "INSERT INTO got VALUES ('old', 1)");
  }

  @Test
  void readsATableAQueryAndANamedSource() {
    assertThat(box.printed(WANTS)).contains("north=30 x'); DROP TABLE wants; --=45.5");
    assertThat(
            box.printed(
                READ.formatted("'select 2030 AS market,' 'count(*) AS demand FROM wants;'")))
        .contains("2030=2");
    box.write("taut.properties", "database.Sales = jdbc:sqlite:plan.db");
    assertThat(box.printed(WANTS.replace("\"JDBC\" \"jdbc:sqlite:plan.db\"", "'ODBC' 'DSN=sales'")))
        .contains("north=30");
  }

  @Test
  void valuesAndNamesStayText() {
    box.printed(
        WANTS
            + WRITE.formatted("'got'")
            + WRITE.formatted("'odd \"name\"; --'").replace("table r", "table s"));
    assertThat(plan.run("SELECT * FROM got"))
        .containsExactly("old|1.0", "north|30.0", "x'); DROP TABLE wants; --|45.5");
    assertThat(plan.run("SELECT amount FROM [odd \"name\"; --]")).containsExactly("30", "45.5");
  }

  @Test
  void anOutputTableIsOneTransaction() {
    String replace = WRITE.formatted("'DELETE FROM got;' 'INSERT INTO got' 'VALUES (?, 3 * ?)'");
    assertThat(box.solve(WANTS + replace).errors())
        .singleElement()
        .asString()
        .contains("the table `r` in line 4 was not written", "CHECK constraint failed");
    assertThat(box.solve(WANTS + replace.replace("3 *", "") + "check 1 > 2;").status()).isOne();
    assertThat(plan.run("SELECT * FROM got")).containsExactly("old|1.0");
    box.printed(WANTS + replace.replace("3 *", "2 *"));
    assertThat(plan.run("SELECT amount FROM got")).containsExactly("60.0", "91.0");
  }

  @Test
  void aModelReadsWhatItHasWrittenOnce() {
    String again =
        "set G; table u IN 'JDBC' 'jdbc:sqlite:plan.db' 'got': G <- [market]; printf '%d', card(G);";
    assertThat(box.printed(WANTS + WRITE.formatted("'got'") + again).strip()).endsWith(" 3");
    assertThat(plan.run("SELECT count(*) FROM got")).containsExactly("3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          'want'                                 | no such table: want
          'got'                                  | the table `got` has no field `demand`; it has market, amount
          'SELECT market, NULL AS demand FROM got' | a.mod:2:1: error: row 1: the field `demand` is empty
          'SELECT 1 AS market, demand FROM wants'  | row 2: `demand[1]` is given twice, first in row 1
          """)
  void anErrorNamesItsCause(String sql, String message) {
    assertThat(box.solve(READ.formatted(sql)).errors())
        .singleElement()
        .asString()
        .contains(message);
  }

  @Test
  void namesWhatIsMissingAndMakesNoFile() {
    assertThat(box.solve(WANTS.replace("plan.db", "$DIR/other.db")).error())
        .contains("other.db: no such file");
    assertThat(box.solve(WANTS.replace("jdbc:sqlite:plan.db", "DSN=sales;PWD=gnu")).error())
        .contains("add `database.sales = jdbc:...` to taut.properties", "PWD=***")
        .doesNotContain("gnu");
    assertThat(box.solve(WANTS.replace("sqlite:plan.db", "nothing:x")).error())
        .contains("no driver takes jdbc:nothing:x");
    assertThat(box.solve(WANTS + WRITE.formatted("'INSERT INTO got VALUES (?, 1)'")).error())
        .contains("1 `?` for 2 fields");
    assertThat(folder.toFile().list()).containsOnly("a.mod", "plan.db");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          'DELETE FROM got;' 'wants'                                            | [no-data]
          'SELECT * FROM wants; DELETE FROM got'                                | [no-data]
          'WITH a AS (SELECT 1) DELETE FROM got RETURNING market, amount AS demand' | readonly
          """)
  void aCheckWritesNothing(String sql, String said) throws IOException {
    byte[] before = Files.readAllBytes(folder.resolve("plan.db"));
    box.write("a.mod", READ.formatted(sql));
    assertThat(box.taut("check a.mod --all").out()).contains(said);
    box.write("a.mod", WANTS + WRITE.formatted("'got'"));
    assertThat(box.taut("check a.mod").status()).isZero();
    assertThat(Files.readAllBytes(folder.resolve("plan.db"))).isEqualTo(before);
  }

  @Test
  void aSweepReadsButDoesNotWrite() {
    String plain =
        WANTS.replace("plan.db", "file:$DIR/plan.db")
            + "param k default 1; var x >= k * demand['north']; minimize z: x;";
    box.write("a.mod", plain + WRITE.formatted("'got'"));
    assertThat(box.taut("sweep a.mod --vary k=1,2 --json").out()).contains("\"objective\":60");
    box.write("a.mod", plain.replace("'wants'", "'DELETE FROM got;' 'wants'"));
    assertThat(box.taut("sweep a.mod --vary k=1,2 --json").out()).contains("SQL that may write");
    assertThat(plan.run("SELECT * FROM got")).containsExactly("old|1.0");
  }

  @Test
  void anEditorReadsOnlyWithinItsFolder() throws IOException {
    Path inner = Files.createDirectory(folder.resolve("inner"));
    assertThat(inEditor(box.write("a.mod", WANTS), Fence.around(folder)))
        .doesNotContain("error", "no-data");
    Path model = box.write("inner/a.mod", WANTS.replace("plan.db", "../plan.db"));
    assertThat(inEditor(model, Fence.around(inner))).contains("outside the folder");
    box.write("inner/a.mod", WANTS.replace("plan.db", "file:$DIR/plan.db"));
    assertThat(inEditor(model, Fence.around(inner)))
        .contains("an editor connects only where you allow it");
  }

  static String inEditor(Path model, Fence fence) {
    CompileOptions options =
        CompileOptions.toCheck(model).inEditor(Map.of(), fence, Budget.UNLIMITED, 1000);
    return Models.check(Source.read(model)).compile(options).findings().toString();
  }

  @Test
  void aSuspectIsTriedWithoutRunningTheSqlAgain() {
    plan.run(
        "DELETE FROM wants",
        "INSERT INTO wants VALUES ('a', 30), ('b', 31), ('c', 3200), ('d', 33)");
    Sandbox.Run run =
        box.solve(
            READ.formatted("'UPDATE got SET amount = amount + 1;' 'wants'")
                + "var x{m in M} >= demand[m]; s.t. room: sum{m in M} x[m] <= 200;");
    assertThat(run.error()).contains("row 3: no plan is feasible", "With 32 the model is feasible");
    assertThat(plan.run("SELECT amount FROM got")).containsExactly("2.0");
  }

  @Test
  void aModelWithOtherTablesLoadsNoneOfTheLibraries() throws IOException {
    box.write("m.csv", "market\nnorth\n");
    box.write(
        "a.mod",
        "set M; table t IN 'CSV' 'm.csv': M <- [market]; table r{m in M} OUT 'CSV' 'r.csv': m;");
    List<String> command = Sandbox.launcher("-verbose:class", "-XX:TieredStopAtLevel=1");
    command.addAll(List.of("solve", "a.mod", "-o", "results/"));
    Process process = new ProcessBuilder(command).directory(folder.toFile()).start();
    List<String> lines =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
            .lines()
            .toList();
    assertThat(lines).anyMatch(line -> line.contains("Optimal"));
    assertThat(lines)
        .filteredOn(
            line -> line.matches(".*] org\\.(sqlite|postgresql|dhatim|apache\\.commons)\\..*"))
        .isEmpty();
  }
}
