package dev.taut.lang.table;

import dev.taut.lang.value.BadValue;
import dev.taut.runtime.io.FileFaults;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import org.sqlite.JDBC;

/** Opens databases, each within a transaction. A driver is loaded only once it is needed. */
final class Connections {
  private static final String SQLITE_READ_ONLY = "1";
  private static final Map<List<Path>, List<Driver>> INSTALLED = new ConcurrentHashMap<>();

  private Connections() {}

  static Connection open(DatabaseAddress address, boolean onlyReads) throws SQLException {
    Connection connection = connect(address, onlyReads);
    try {
      if (onlyReads && address.isMySql()) {
        // Some drivers take setReadOnly for a mere hint.
        try (Statement statement = connection.createStatement()) {
          statement.execute("SET SESSION TRANSACTION READ ONLY");
        }
      } else if (onlyReads) {
        connection.setReadOnly(true);
      }
      connection.setAutoCommit(false);
      return connection;
    } catch (SQLException fault) {
      connection.close();
      throw fault;
    }
  }

  private static Connection connect(DatabaseAddress address, boolean onlyReads)
      throws SQLException {
    Properties properties = new Properties();
    properties.putAll(address.login());
    String url = address.url();
    if (address.isSqlite()) {
      if (onlyReads) {
        properties.put("open_mode", SQLITE_READ_ONLY);
        properties.put("limit_attached", "0"); // ATTACH and VACUUM INTO would reach other files.
      }
      return JDBC.createConnection(url, properties);
    }
    if (url.startsWith(DatabaseAddress.POSTGRESQL)) {
      properties.put("stringtype", "unspecified"); // So that a string can fill a column of dates.
      Connection connection = new org.postgresql.Driver().connect(url, properties);
      if (connection != null) {
        return connection;
      }
    }
    List<String> spellings = new ArrayList<>(List.of(url));
    if (url.startsWith(DatabaseAddress.MYSQL)) {
      spellings.add(DatabaseAddress.MARIADB + url.substring(DatabaseAddress.MYSQL.length()));
    }
    for (String spelling : spellings) {
      for (Driver driver : INSTALLED.computeIfAbsent(jars(), Connections::load)) {
        if (driver.acceptsURL(spelling)) {
          return driver.connect(spelling, properties);
        }
      }
    }
    throw new BadValue(
        "no driver takes "
            + address
            + "; put "
            + (address.isMySql() ? "MariaDB's or MySQL's" : "the database's")
            + " JDBC jar in "
            + UserFolder.drivers());
  }

  private static List<Path> jars() {
    List<Path> jars = new ArrayList<>();
    if (Files.isDirectory(UserFolder.drivers())) {
      try (DirectoryStream<Path> found = Files.newDirectoryStream(UserFolder.drivers(), "*.jar")) {
        found.forEach(jars::add);
      } catch (IOException fault) {
        throw FileFaults.reading(UserFolder.drivers(), fault);
      }
    }
    return jars.stream().sorted().toList();
  }

  /** The drivers in the jars, and those on the class path of a program that uses Taut. */
  private static List<Driver> load(List<Path> jars) {
    // Left alone, MariaDB's driver prints each error a second time.
    System.getProperties().putIfAbsent("mariadb.logging.disable", "true");
    try {
      URL[] urls = new URL[jars.size()];
      for (int k = 0; k < urls.length; k++) {
        urls[k] = jars.get(k).toUri().toURL();
      }
      ClassLoader loader = new URLClassLoader(urls, Connections.class.getClassLoader());
      return ServiceLoader.load(Driver.class, loader).stream()
          .map(ServiceLoader.Provider::get)
          .toList();
    } catch (IOException | ServiceConfigurationError | LinkageError unusable) {
      throw new BadValue(
          "a driver in " + UserFolder.drivers() + " cannot be loaded: " + unusable.getMessage());
    }
  }
}
