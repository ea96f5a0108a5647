package dev.taut.lang.table;

import dev.taut.lang.data.Databases;
import dev.taut.lang.data.ModelFiles;
import dev.taut.lang.diagnostic.Passwords;
import dev.taut.lang.value.BadValue;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a database is, and who logs in. The password is kept apart from all that is shown. */
final class DatabaseAddress {
  static final String SQLITE = "jdbc:sqlite:";
  static final String POSTGRESQL = "jdbc:postgresql:";
  static final String MYSQL = "jdbc:mysql:";
  static final String MARIADB = "jdbc:mariadb:";
  private static final String USER = "user";
  private static final String PASSWORD = "password";

  /** Only variables that were set for Taut: a stranger's model must not send out the others. */
  private static final Pattern VARIABLE = Pattern.compile("\\$\\{(\\w+)}");

  private static final String VARIABLE_PREFIX = "TAUT_";
  private static final Pattern ODBC_PAIR =
      Pattern.compile("([^=;]++)=\\h*+(?:\\{([^}]*+)}|([^;]*+))");
  private static final Pattern LOGIN_IN_QUERY =
      Pattern.compile("(?i)(?<=[?&])(user|password)=([^&]*+)&?");
  private static final Pattern LOGIN_IN_LIST =
      Pattern.compile("(?i);(user|password)=(\\{[^}]*+}|[^;]*+)");

  private final String url;
  private final Map<String, String> login;
  private final @Nullable Path file;

  private DatabaseAddress(String url, Map<String, String> login, @Nullable Path file) {
    this.url = url;
    this.login = login;
    this.file = file;
  }

  /** Reads a JDBC address, a name from the settings, or one of glpsol's connection strings. */
  static DatabaseAddress of(TableDriver driver, String text, ModelFiles files) {
    if (text.startsWith("jdbc:")) {
      return ofUrl(text, Map.of(), files::locate);
    }
    Map<String, String> pairs = pairs(text);
    Map<String, String> login = new HashMap<>();
    first(pairs, "uid", USER).ifPresent(user -> login.put(USER, user));
    first(pairs, "pwd", PASSWORD).ifPresent(password -> login.put(PASSWORD, password));
    String name = pairs.isEmpty() ? text : first(pairs, "dsn", "filedsn", "database").orElse("");
    boolean isMySql = driver == TableDriver.MYSQL;
    Databases.Named named = files.databases().named().get(name);
    if (named != null && !(isMySql && pairs.containsKey("server"))) {
      return ofUrl(named.url(), login, named.folder()::resolve);
    }
    if (isMySql) {
      String port = first(pairs, "port").map(number -> ":" + number).orElse("");
      String host = first(pairs, "server").orElse("localhost");
      return ofUrl(MYSQL + "//" + host + port + "/" + name, login, files::locate);
    }
    throw new BadValue(
        name.matches("[\\p{L}\\p{N}_. -]+")
            ? "the data source `"
                + name
                + "` is not known; add `database."
                + name.replace(" ", "\\ ")
                + " = jdbc:...` to taut.properties"
            : "a database is given as `jdbc:...`, or as a name that taut.properties maps to that");
  }

  static DatabaseAddress ofSqlite(Path file) {
    return new DatabaseAddress(SQLITE + file.toAbsolutePath().normalize(), Map.of(), file);
  }

  private static DatabaseAddress ofUrl(
      String url, Map<String, String> given, Function<String, Path> locate) {
    // Any other form of SQLite's may lead anywhere, and so is treated like a server.
    if (url.matches(SQLITE + "(?!:|file:)[^?]+")) {
      try {
        return ofSqlite(locate.apply(url.substring(SQLITE.length())));
      } catch (InvalidPathException invalid) {
        throw new BadValue(url + " does not name a file");
      }
    }
    Map<String, String> login = new HashMap<>();
    Matcher part = (url.contains("?") ? LOGIN_IN_QUERY : LOGIN_IN_LIST).matcher(url);
    while (part.find()) {
      login.put(part.group(1).toLowerCase(Locale.ROOT), decoded(url, part.group(2)));
    }
    login.putAll(given);
    return new DatabaseAddress(part.replaceAll("").replaceFirst("[?&]$", ""), login, null);
  }

  private static String decoded(String url, String value) {
    try {
      return url.startsWith(POSTGRESQL)
          ? URLDecoder.decode(value, StandardCharsets.UTF_8)
          : value.replaceFirst("^\\{(.*)}$", "$1");
    } catch (IllegalArgumentException lonePercentSign) {
      return value;
    }
  }

  private static Map<String, String> pairs(String text) {
    Map<String, String> pairs = new HashMap<>();
    for (Matcher pair = ODBC_PAIR.matcher(text); pair.find(); ) {
      pairs.put(
          pair.group(1).strip().toLowerCase(Locale.ROOT),
          pair.group(2) != null ? pair.group(2) : pair.group(3).strip());
    }
    return pairs;
  }

  private static Optional<String> first(Map<String, String> pairs, String... keys) {
    return Stream.of(keys).filter(pairs::containsKey).map(pairs::get).findFirst();
  }

  /** Without the user and the password. */
  String url() {
    return url;
  }

  /** The file, if it is a plain SQLite database. */
  Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  boolean isSqlite() {
    return url.startsWith(SQLITE);
  }

  boolean isMySql() {
    return url.startsWith(MYSQL) || url.startsWith(MARIADB);
  }

  /** The user and the password as a driver takes them, with the environment's values put in. */
  Map<String, String> login() {
    Map<String, String> resolved = new HashMap<>();
    login.forEach((key, value) -> resolved.put(key, fromEnvironment(value)));
    return resolved;
  }

  private static String fromEnvironment(String value) {
    Matcher variable = VARIABLE.matcher(value);
    if (!variable.matches()) {
      return value;
    }
    if (!variable.group(1).startsWith(VARIABLE_PREFIX)) {
      throw new BadValue(
          "a login can use only variables whose names start with " + VARIABLE_PREFIX);
    }
    String found = System.getenv(variable.group(1));
    if (found == null) {
      throw new BadValue("the environment has no variable " + variable.group(1));
    }
    return found;
  }

  /** A driver's or server's words, on one line and without the password. */
  String quote(@Nullable String said) {
    String password = login().getOrDefault(PASSWORD, "");
    String text = String.valueOf(said);
    text = password.isEmpty() ? text : text.replace(password, "***");
    return Passwords.hidden(text.strip().replaceAll("\\s*\\n\\s*", "; "));
  }

  @Override
  public String toString() {
    return file != null ? file.toString() : Passwords.hidden(url);
  }
}
