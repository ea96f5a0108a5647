package dev.taut.lang.table;

import dev.taut.lang.diagnostic.Spelling;
import dev.taut.lang.value.BadValue;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One transaction. Names go into its SQL only in quotes, and values only as parameters. */
final class SqlSession {
  static final int BATCH = 10_000;
  private static final int LEAST_WIDTH = 255;
  private static final double LARGEST_WHOLE = 1e15;

  private final DatabaseAddress address;
  private final Connection connection;
  private final DatabaseMetaData about;

  @FunctionalInterface
  interface Work {
    void doIn(SqlSession session) throws SQLException;
  }

  private SqlSession(DatabaseAddress address, Connection connection) throws SQLException {
    this.address = address;
    this.connection = connection;
    this.about = connection.getMetaData();
  }

  /** Commits only if all goes well. Every fault is a {@link BadValue}. */
  static void run(DatabaseAddress address, boolean onlyReads, Work work) {
    String failure = "cannot open " + address + ": ";
    try (Connection connection = Connections.open(address, onlyReads)) {
      failure = address + " answers: ";
      boolean isCommitted = false;
      try {
        work.doIn(new SqlSession(address, connection));
        if (!onlyReads) {
          connection.commit();
          isCommitted = true;
        }
      } finally {
        if (!isCommitted) {
          rollBack(connection);
        }
      }
    } catch (SQLException fault) {
      SQLException next = fault instanceof BatchUpdateException ? fault.getNextException() : null;
      throw new BadValue(failure + address.quote((next == null ? fault : next).getMessage()));
    }
  }

  /** Some drivers commit on closing. */
  private static void rollBack(Connection connection) {
    try {
      connection.rollback();
    } catch (SQLException alreadyOver) {
      // The fault that ended the transaction is the one to report.
    }
  }

  Statement statement() throws SQLException {
    return connection.createStatement();
  }

  void execute(List<String> statements) throws SQLException {
    try (Statement statement = statement()) {
      for (String sql : statements) {
        if (!sql.isBlank()) {
          statement.execute(sql);
        }
      }
    }
  }

  String quoted(String name) throws SQLException {
    String mark = about.getIdentifierQuoteString().strip();
    return mark + name.replace(mark, mark + mark) + mark;
  }

  /** A table's name for SQL: as it is written if such a table exists, else as SQL would fold it. */
  String table(String name) throws SQLException {
    Optional<String> found = existing(name);
    return found.isPresent() ? found.get() : qualified(parts(name, true));
  }

  private Optional<String> existing(String name) throws SQLException {
    for (List<String> parts : List.of(List.of(name), parts(name, false), parts(name, true))) {
      if (parts.size() <= 2
          && exists(parts.size() == 2 ? parts.get(0) : null, parts.get(parts.size() - 1))) {
        return Optional.of(qualified(parts));
      }
    }
    return Optional.empty();
  }

  /** The schema and the table, without any quotes that the user gave them. */
  private List<String> parts(String name, boolean folds) throws SQLException {
    List<String> parts = new ArrayList<>();
    for (String part : name.split("\\.", -1)) {
      if (part.matches("\".+\"|`.+`|\\[.+]")) {
        parts.add(part.substring(1, part.length() - 1));
      } else if (folds && about.storesLowerCaseIdentifiers()) {
        parts.add(part.toLowerCase(Locale.ROOT));
      } else {
        parts.add(
            folds && about.storesUpperCaseIdentifiers() ? part.toUpperCase(Locale.ROOT) : part);
      }
    }
    return parts;
  }

  private String qualified(List<String> parts) throws SQLException {
    List<String> quoted = new ArrayList<>();
    for (String part : parts) {
      quoted.add(quoted(part));
    }
    return String.join(".", quoted);
  }

  private boolean exists(@Nullable String owner, String table) throws SQLException {
    boolean hasSchemas = about.supportsSchemasInDataManipulation();
    String catalog = owner == null || hasSchemas ? connection.getCatalog() : owner;
    try (ResultSet tables = about.getTables(catalog, hasSchemas ? owner : null, table, null)) {
      while (tables.next()) {
        String found = tables.getString("TABLE_NAME");
        if (address.isSqlite() ? table.equalsIgnoreCase(found) : table.equals(found)) {
          return true;
        }
      }
    }
    return false;
  }

  static List<String> columns(ResultSet rows) throws SQLException {
    ResultSetMetaData columns = rows.getMetaData();
    List<String> names = new ArrayList<>();
    for (int column = 1; column <= columns.getColumnCount(); column++) {
      names.add(columns.getColumnLabel(column));
    }
    return names;
  }

  /** Adds the records to the table of that name, which is made if there is none. */
  void append(Grid records) throws SQLException {
    String table = table(records.name());
    if (existing(records.name()).isEmpty()) {
      List<String> fields = new ArrayList<>();
      for (String field : records.fields()) {
        fields.add(String.join(".", parts(field, true)));
      }
      create(table, fields, records);
    }
    List<String> columns;
    try (Statement statement = statement();
        ResultSet none = statement.executeQuery("SELECT * FROM " + table + " WHERE 1 = 0")) {
      columns = columns(none);
    }
    List<String> targets = new ArrayList<>();
    int[] positions =
        Header.positions(records.fields(), columns, "the table `" + records.name() + "`");
    for (int k = 0; k < positions.length; k++) {
      targets.add(quoted(positions[k] < 0 ? records.fields().get(k) : columns.get(positions[k])));
    }
    fill(insertion(table + " (" + String.join(", ", targets) + ")", records), records);
  }

  /** Makes the table of that name anew. */
  void replace(Grid records) throws SQLException {
    String table = quoted(records.name());
    execute(List.of("DROP TABLE IF EXISTS " + table));
    create(table, records.fields(), records);
    fill(insertion(table, records), records);
  }

  private static String insertion(String target, Grid records) {
    List<String> marks = Collections.nCopies(records.fields().size(), "?");
    return "INSERT INTO " + target + " VALUES (" + String.join(", ", marks) + ")";
  }

  private void create(String table, List<String> fields, Grid records) throws SQLException {
    int[] widths = new int[fields.size()];
    for (int index = 0; index < records.size(); index++) {
      List<Object> record = records.record(index);
      for (int k = 0; k < widths.length; k++) {
        if (record.get(k) instanceof String text) {
          widths[k] = Math.max(widths[k], Math.max(text.length(), LEAST_WIDTH));
        }
      }
    }
    List<String> columns = new ArrayList<>();
    for (int k = 0; k < widths.length; k++) {
      // SQLite's NUMERIC keeps a year whole, and takes later text too.
      String number = address.isSqlite() ? "NUMERIC" : "DOUBLE PRECISION";
      String text = address.isSqlite() ? "TEXT" : "VARCHAR(" + widths[k] + ")";
      columns.add(quoted(fields.get(k)) + " " + (widths[k] > 0 ? text : number));
    }
    execute(List.of("CREATE TABLE " + table + " (" + String.join(", ", columns) + ")"));
  }

  /** Runs the template once for each record. */
  void fill(String template, Grid records) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(template)) {
      long marks =
          template
              .replaceAll("'[^']*+'|\"[^\"]*+\"|`[^`]*+`", "")
              .chars()
              .filter(c -> c == '?')
              .count();
      if (marks != records.fields().size()) {
        throw new BadValue(
            "the SQL has "
                + marks
                + " `?` for "
                + Spelling.count(records.fields().size(), "field"));
      }
      for (int index = 0; index < records.size(); index++) {
        List<Object> record = records.record(index);
        for (int k = 0; k < record.size(); k++) {
          bind(statement, k + 1, record.get(k));
        }
        statement.addBatch();
        if ((index + 1) % BATCH == 0 || index + 1 == records.size()) {
          statement.executeBatch();
        }
      }
    }
  }

  /** A whole number is bound as one, so that a column of text gets "2030" and not "2030.0". */
  private static void bind(PreparedStatement statement, int position, Object value)
      throws SQLException {
    if (!(value instanceof Double number)) {
      statement.setString(position, value.toString());
    } else if (number == Math.rint(number) && Math.abs(number) < LARGEST_WHOLE) {
      statement.setLong(position, number.longValue());
    } else {
      statement.setDouble(position, number);
    }
  }
}
