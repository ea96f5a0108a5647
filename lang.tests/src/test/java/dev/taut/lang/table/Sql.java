package dev.taut.lang.table;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.StringJoiner;
import org.sqlite.JDBC;

/** The tests' own way into a database. */
record Sql(String url) {
  static Sql sqlite(Path file) {
    return new Sql("jdbc:sqlite:" + file);
  }

  /** Runs the statements, and gives the rows of any queries, with bars between the fields. */
  List<String> run(String... statements) {
    List<String> lines = new ArrayList<>();
    try (Connection connection =
            (url.startsWith("jdbc:sqlite:") ? new JDBC() : new org.postgresql.Driver())
                .connect(url, new Properties());
        Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        if (statement.execute(sql)) {
          ResultSet rows = statement.getResultSet();
          while (rows.next()) {
            StringJoiner line = new StringJoiner("|");
            for (int k = 1; k <= rows.getMetaData().getColumnCount(); k++) {
              line.add(rows.getString(k));
            }
            lines.add(line.toString());
          }
        }
      }
    } catch (SQLException fault) {
      throw new IllegalStateException(fault);
    }
    return lines;
  }
}
