package dev.taut.lang.table;

import dev.taut.runtime.io.TextInput;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * What only the user may decide: which code is loaded, and where an editor connects. It is kept
 * apart from {@code taut.properties}, which comes with a model from whoever wrote that.
 */
final class UserFolder {
  private UserFolder() {}

  private static Path path() {
    String chosen = System.getProperty("taut.config", System.getenv("TAUT_CONFIG"));
    return chosen == null || chosen.isEmpty()
        ? Path.of(System.getProperty("user.home"), ".taut")
        : Path.of(chosen);
  }

  static Path drivers() {
    return path().resolve("drivers");
  }

  static Path allowedDatabases() {
    return path().resolve("allowed-databases");
  }

  static boolean allows(DatabaseAddress address) {
    return Files.isRegularFile(allowedDatabases())
        && TextInput.read(allowedDatabases())
            .lines()
            .map(String::strip)
            .anyMatch(address.url()::equals);
  }
}
