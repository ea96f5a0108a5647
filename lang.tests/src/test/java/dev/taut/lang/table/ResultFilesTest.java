package dev.taut.lang.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.Sandbox;
import dev.taut.api.Taut;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFilesTest {
  private static final String MODEL =
      """
      set P := {'=a', 'b,c'}; set YEARS := {-1, 2030}; set ARCS within P cross P := {('=a', 'b,c')};
      set LOOSE dimen 2 := {(1, 2)};
      var make{P, y in YEARS: y > 0} >= 1;
      var Make{(i, j) in ARCS, t in 1..1} >= 2;
      var other{(1, k) in LOOSE, LOOSE} >= 0;
      s.t. a_name_that_is_longer_than_a_sheet_s{y in YEARS}: sum{p in P} make[p, 2030] >= y;
      s.t. none{p in P: 1 > 2}: make[p, 2030] <= 0;
      minimize cost: make['=a', 2030] + 2 * make['b,c', 2030] + 3 * Make['=a', 'b,c', 1] + other[2, 1, 2] + 5;
      """;

  @TempDir Path folder;
  private Sandbox box;

  @BeforeEach
  void writeModel() {
    box = new Sandbox(folder);
    box.write("a.mod", MODEL);
  }

  private void solve(String arguments) {
    Sandbox.Run run = box.taut("solve " + arguments);
    assertThat(run.status()).as(run.error()).isZero();
  }

  @Test
  void aFolderHasATableForEachDeclarationAndAColumnForEachIndex() {
    solve("a.mod -o " + folder.resolve("out") + "/");
    assertThat(box.read("out/cost.csv")).isEqualTo("value\n2042\n");
    assertThat(box.read("out/make.csv"))
        .isEqualTo("P,YEARS,value,reduced_cost\n'=a,2030,2029,0\n\"b,c\",2030,1,1\n");
    assertThat(box.read("out/Make_2.csv"))
        .isEqualTo("P,P_2,t,value,reduced_cost\n'=a,\"b,c\",1,2,3\n");
    assertThat(box.read("out/other.csv")).startsWith("k,LOOSE,LOOSE_2,value,");
    assertThat(box.read("out/a_name_that_is_longer_than_a_sheet_s.csv"))
        .isEqualTo("YEARS,value,dual\n-1,2030,0\n2030,2030,1\n");
    assertThat(box.read("out/none.csv")).isEqualTo("P,value,dual\n");
  }

  @Test
  void aDatabaseKeepsItsOtherTablesAndAnIntegerProgramHasNoPrices() {
    Sql results = Sql.sqlite(folder.resolve("out.sqlite"));
    results.run("CREATE TABLE notes (text)", "INSERT INTO notes VALUES ('mine')");
    solve("a.mod -o out.sqlite");
    assertThat(results.run("SELECT * FROM make")).containsExactly("=a|2030|2029|0", "b,c|2030|1|1");
    box.write("a.mod", MODEL.replace(">= 1;", ">= 1.5, integer;"));
    solve("a.mod -o out.sqlite");
    assertThat(results.run("SELECT * FROM make", "SELECT * FROM notes"))
        .containsExactly("=a|2030|2028", "b,c|2030|2", "mine");
  }

  @Test
  void aWorkbookKeepsItsOtherSheetsAndListsShortenedNames() {
    box.write("out.xlsx", Workbooks.of("market\nnorth"));
    solve("a.mod -o out.xlsx");
    solve("a.mod -o out.xlsx");
    String reader =
        """
        set M; set D; param sheet{D} symbolic; set Y; param dual{Y};
        table m IN 'xlsx' 'out.xlsx' 'Demand': M <- [market];
        table d IN 'xlsx' 'out.xlsx' '(contents)': D <- [declaration], sheet;
        table y IN 'xlsx' 'out.xlsx' sheet['a_name_that_is_longer_than_a_sheet_s']: Y <- [YEARS], dual;
        printf '%d %d %g', card(M), card(D), dual[2030];
        """;
    assertThat(box.printed(reader)).startsWith("1 6 1");
  }

  @Test
  void aMatrixFileAndTheApiGiveTablesToo() {
    box.write("a.lp", "max\n gain: 2 x\nst\n room: x <= 4\nend\n");
    solve("a.lp -o " + folder);
    assertThat(box.read("constraints.csv")).isEqualTo("name,value,dual\nroom,4,2\n");
    Taut.model(folder.resolve("a.mod")).compile().solve().writeResults(folder.resolve("api"));
    assertThat(box.read("api/cost.csv")).isEqualTo("value\n2042\n");
  }

  @Test
  void neverOverwritesAnInput() {
    box.write("x.csv", "k\n1\n");
    box.write(
        "a.mod", "set K; table t IN 'CSV' 'x.csv': K <- [k]; var x{K} >= 0; minimize z: x[1];");
    assertThat(box.taut("solve a.mod -o " + folder).error())
        .contains("x.csv: error: the output would overwrite an input");
    assertThat(folder.toFile().list()).containsOnly("a.mod", "x.csv");
    box.write("notes.db", "not a database, and not to be lost");
    assertThat(box.taut("solve a.mod -o notes.db").status()).isOne();
    assertThat(box.read("notes.db")).startsWith("not a database");
  }
}
