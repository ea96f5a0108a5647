package dev.taut.lang.table;

import dev.taut.lang.data.Databases;
import dev.taut.lang.data.ModelFiles;
import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.table.TableRecords.Cell;
import dev.taut.lang.value.BadValue;
import dev.taut.runtime.io.InputException;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** Carries out one {@code table} statement on a database. */
final class SqlTables {
  private static final long SECONDS_IN_EDITOR = 20;

  private final ModelFiles files;
  private final Databases databases;
  private final Place statement;
  private final DatabaseAddress address;
  private final SqlScript script;

  SqlTables(TableDriver driver, List<String> arguments, Place statement, ModelFiles files) {
    this.files = files;
    this.databases = files.databases();
    this.statement = statement;
    address = DatabaseAddress.of(driver, arguments.get(1), files);
    script = SqlScript.of(arguments.subList(2, arguments.size()));
  }

  TableRecords read(Wanted wanted) {
    requirePermission();
    databases.commit(address.url()::equals);
    address.file().ifPresent(files::requireInput);
    TableRecords table =
        new TableRecords(
            statement,
            (row, column) -> statement.inCell("row " + row),
            wanted.fields(),
            new ArrayList<>());
    boolean onlyReads = databases.use() != Databases.Use.FULL || !script.mayWrite();
    SqlSession.run(
        address,
        onlyReads,
        session -> {
          session.execute(script.before());
          query(session, wanted, table);
        });
    return table;
  }

  private void requirePermission() {
    if (databases.use() == Databases.Use.FULL) {
      return;
    }
    if (script.mayWrite() || databases.holdsWriteTo(address.url())) {
      throw notRead(
          "reading this table takes SQL that may write, which a check, a sweep or an editor never runs");
    }
    if (databases.use() == Databases.Use.ALLOWED_READING
        && address.file().isEmpty()
        && !UserFolder.allows(address)) {
      throw notRead(
          "an editor connects only where you allow it: add the line `"
              + address
              + "` to "
              + UserFolder.allowedDatabases());
    }
  }

  private ModelError notRead(String why) {
    return new ModelError(Code.NO_DATA, statement, why + "; what needs this table was not checked");
  }

  private void query(SqlSession session, Wanted wanted, TableRecords table) throws SQLException {
    String sql =
        script.endsInQuery() ? script.last() : "SELECT * FROM " + session.table(script.last());
    AtomicBoolean isRunning = new AtomicBoolean(true);
    try (Statement query = session.statement()) {
      if (databases.use() == Databases.Use.ALLOWED_READING) {
        CompletableFuture.delayedExecutor(SECONDS_IN_EDITOR, TimeUnit.SECONDS)
            .execute(() -> cancelIf(isRunning.getAndSet(false), query));
      }
      query.setFetchSize(SqlSession.BATCH);
      try (ResultSet rows = query.executeQuery(sql)) {
        String what = script.endsInQuery() ? "the query" : "the table `" + script.last() + "`";
        int[] positions = Header.positions(wanted.fields(), SqlSession.columns(rows), what);
        while (rows.next()) {
          wanted.spend().accept(positions.length);
          int row = table.rows().size() + 1;
          List<Cell> record = new ArrayList<>(positions.length);
          for (int position : positions) {
            record.add(position < 0 ? table.recordNumber(row, 0) : cell(rows, row, position + 1));
          }
          table.rows().add(record);
        }
      }
    } catch (SQLException fault) {
      if (!isRunning.get()) {
        throw notRead("the query takes more than the editor's " + SECONDS_IN_EDITOR + " seconds");
      }
      throw fault;
    } finally {
      isRunning.set(false);
    }
  }

  private static void cancelIf(boolean isLate, Statement query) {
    try {
      if (isLate) {
        query.cancel();
      }
    } catch (SQLException alreadyOver) {
      // There is nothing left to stop.
    }
  }

  private static Cell cell(ResultSet rows, int row, int column) throws SQLException {
    Object value = rows.getObject(column);
    if (value == null || value instanceof Number) {
      return new Cell(value == null ? "" : value.toString(), false, row, column);
    }
    if (value instanceof Boolean) {
      // MySQL's drivers call every TINYINT(1) a truth value, whatever it holds.
      String text = rows.getString(column);
      return new Cell(
          text.matches("-?\\d+") ? text : value.equals(true) ? "1" : "0", false, row, column);
    }
    return new Cell(rows.getString(column).stripTrailing(), true, row, column);
  }

  /** Holds the records back until the run commits, and then writes them in one transaction. */
  void write(Grid records) {
    Path model = Path.of(statement.file());
    databases.hold(
        address.url(),
        () -> {
          try {
            SqlSession.run(
                address,
                false,
                session -> {
                  session.execute(script.before());
                  if (script.endsInTemplate()) {
                    session.fill(script.last(), records);
                  } else {
                    session.append(records.named(script.last()));
                  }
                });
          } catch (BadValue refused) {
            throw new InputException(
                model,
                "the table `"
                    + records.name()
                    + "` in line "
                    + statement.line()
                    + " was not written: "
                    + refused.reason());
          }
        });
  }
}
