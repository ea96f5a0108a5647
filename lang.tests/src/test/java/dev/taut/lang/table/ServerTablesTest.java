package dev.taut.lang.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.taut.Sandbox;
import dev.taut.lang.data.Fence;
import dev.taut.runtime.Peers;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(value = OS.LINUX, disabledReason = "the servers are started as Debian packs them")
class ServerTablesTest {
  private static final Path GLPK = Path.of("/usr/share/doc/glpk-utils/examples/sql");
  private static final String PASSWORD = "sesame42";

  @TempDir Path folder;
  @TempDir Path serverFolder;
  private Sandbox box;

  @BeforeEach
  void useOwnSettings() {
    box = new Sandbox(folder);
    System.setProperty("taut.config", folder.toString());
  }

  @AfterEach
  void dropOwnSettings() {
    System.clearProperty("taut.config");
  }

  @Test
  void postgresql() throws IOException, InterruptedException {
    try (LocalServer server = LocalServer.postgresql(serverFolder, PASSWORD)) {
      String address = "jdbc:postgresql://" + LocalServer.HOST + ":" + server.port + "/postgres";
      Sql sql = new Sql(address + "?user=planner&password=" + PASSWORD);
      sql.run(
          "CREATE SCHEMA sales",
          "CREATE TABLE sales.wants (market CHAR(9), demand REAL, due DATE, firm BOOLEAN)",
          "INSERT INTO sales.wants VALUES ('O''Hare', 1.7, '2027-01-31', true), ('Zürich', 40, '2027-02-01', false)",
          "CREATE TABLE \"Got\" (market TEXT, \"Amount\" NUMERIC CHECK (\"Amount\" < 100), due DATE)");
      String model =
          """
          set M; param demand{M}; param due{M} symbolic; param firm{M};
          table t IN "JDBC" "%s" "SALES.WANTS": M <- [MARKET], demand, due, firm;
          table a{m in M} OUT "JDBC" "%1$s" 'DELETE FROM "Got";' "Got": m ~ MARKET, 2 * demand[m] ~ amount, due[m] ~ due;
          table b{m in M} OUT "JDBC" "%1$s" "Fresh": m ~ Market, firm[m] ~ firm;
          """
              .formatted(sql.url());
      box.printed(model);
      List<String> written = List.of("O'Hare|3.4|2027-01-31", "Zürich|80|2027-02-01");
      assertThat(sql.run("SELECT * FROM \"Got\"")).isEqualTo(written);
      assertThat(sql.run("SELECT market, firm FROM fresh")).containsExactly("O'Hare|1", "Zürich|0");

      assertThat(box.solve(model.replace("2 * demand", "3 * demand")).error())
          .contains("violates check constraint");
      assertThat(sql.run("SELECT * FROM \"Got\"")).isEqualTo(written);
      assertThat(box.solve(model.replace(PASSWORD, "sesame43")).error())
          .contains("cannot open " + address, "password authentication failed")
          .doesNotContain("sesame");

      assertEditorWaitsToBeAllowed(model, address, sql);
      assertPasswordComesFromTheEnvironment(model);
    }
  }

  private void assertEditorWaitsToBeAllowed(String model, String address, Sql sql)
      throws IOException {
    // The server logs a wrong password, and so shows whether anyone came.
    Path file = box.write("a.mod", model.replace(PASSWORD, "wrong"));
    String log = Files.readString(serverFolder.resolve("log"));
    assertThat(SqliteTablesTest.inEditor(file, Fence.NONE))
        .contains("add the line `" + address + "` to")
        .doesNotContain("error");
    assertThat(serverFolder.resolve("log")).hasContent(log);
    box.write("allowed-databases", address + "\n");
    box.write("a.mod", model);
    assertThat(SqliteTablesTest.inEditor(file, Fence.NONE)).doesNotContain("no-data", "error");
    box.write(
        "a.mod",
        model.replace(
            "SALES.WANTS",
            "WITH gone AS (DELETE FROM sales.wants RETURNING *) SELECT * FROM gone"));
    assertThat(SqliteTablesTest.inEditor(file, Fence.NONE)).contains("read-only transaction");
    assertThat(sql.run("SELECT count(*) FROM fresh", "SELECT count(*) FROM sales.wants"))
        .containsExactly("2", "2");
  }

  private void assertPasswordComesFromTheEnvironment(String model) throws IOException {
    List<String> command = Sandbox.launcher("-XX:TieredStopAtLevel=1");
    command.addAll(
        List.of("solve", box.write("a.mod", model.replace(PASSWORD, "${TAUT_WORD}")).toString()));
    ProcessBuilder taut = new ProcessBuilder(command).redirectErrorStream(true);
    taut.environment().put("TAUT_WORD", PASSWORD);
    assertThat(new String(taut.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8))
        .contains("Optimal")
        .doesNotContain("error");
  }

  private String mariadb(LocalServer server, String sql) {
    return Peers.run(
        folder,
        "mariadb",
        "--no-defaults",
        "--protocol=tcp",
        "-h" + LocalServer.HOST,
        "-P" + server.port,
        "-uroot",
        "-BN",
        "-e",
        sql);
  }

  @Test
  void glpksFourExamplesRunOnMariadb() throws IOException, InterruptedException {
    Peers.requireThat(Files.isDirectory(GLPK), "GLPK's examples are not installed");
    try (LocalServer server = LocalServer.mariadb(serverFolder)) {
      String scripts =
          Files.readString(GLPK.resolve("transp.sql"))
              + Files.readString(GLPK.resolve("sudoku.sql"));
      assertThat(
              mariadb(
                  server,
                  scripts
                      .replaceAll("CREATE (DATABASE|USER)", "$0 IF NOT EXISTS")
                      .replace("DROP TABLE", "DROP TABLE IF EXISTS")))
          .doesNotContain("ERROR");
      box.write(
          "taut.properties",
          "database.glpk = jdbc:mariadb://" + LocalServer.HOST + ":" + server.port + "/glpk");
      String transp = Files.readString(GLPK.resolve("transp_mysql.mod"));
      assertThat(box.solve(transp).error())
          .contains("put MariaDB's or MySQL's JDBC jar in drivers");
      Files.copy(
          Path.of("target/drivers/mariadb-java-client.jar"),
          Files.createDirectory(folder.resolve("drivers")).resolve("mariadb.jar"));

      String named =
          transp.replace(
              "Database=", "Server=" + LocalServer.HOST + ";Port=" + server.port + ";Database=");
      for (String model :
          List.of(transp, named, Files.readString(GLPK.resolve("transp_odbc.mod")))) {
        mariadb(server, "UPDATE glpk.transp_result SET QUANTITY = 0");
        assertThat(box.solve(model).out()).contains("cost = 153.675");
        assertThat(mariadb(server, "SELECT sum(QUANTITY) FROM glpk.transp_result"))
            .isEqualTo("900\n");
      }
      for (String model : List.of("sudoku_mysql.mod", "sudoku_odbc.mod")) {
        mariadb(server, "UPDATE glpk.sudoku_solution SET VAL = 0");
        box.printed(Files.readString(GLPK.resolve(model)));
        assertThat(mariadb(server, "SELECT count(*), sum(VAL) FROM glpk.sudoku_solution"))
            .isEqualTo("81\t405\n");
      }
      assertThat(
              box.solve(transp.replace("VALUES (?,?,?)", "VALUES (left(?, 1), left(?, 0), ?)"))
                  .error())
          .contains("Duplicate entry");
      assertThat(mariadb(server, "SELECT sum(QUANTITY) FROM glpk.transp_result"))
          .isEqualTo("900\n");
      box.printed(
          "table n{k in 1..3} OUT 'JDBC' 'DSN=glpk;UID=glpk;PWD=gnu' 'order': k ~ key, 'é' & k ~ label;");
      assertThat(mariadb(server, "SELECT sum(`key`) FROM glpk.`order`")).isEqualTo("6\n");
    }
  }
}
