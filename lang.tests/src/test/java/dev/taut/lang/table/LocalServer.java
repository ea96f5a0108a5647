package dev.taut.lang.table;

import dev.taut.runtime.Peers;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.stream.Stream;

/** A database server of the test's own: in its folder, and on a free port of the loopback. */
final class LocalServer implements AutoCloseable {
  static final String HOST = "127.0.0.1";
  private static final long PATIENCE_MILLISECONDS = 120_000;
  private static final boolean IS_ROOT = System.getProperty("user.name").equals("root");

  final int port;
  private final Path folder;
  private Process process;

  private LocalServer(Path folder) throws IOException {
    this.folder = folder;
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx--x--x"));
    Files.createDirectory(folder.resolve("data"));
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName(HOST))) {
      port = free.getLocalPort();
    }
  }

  /** Its user is {@code planner}. */
  static LocalServer postgresql(Path folder, String password)
      throws IOException, InterruptedException {
    String initdb = program("initdb");
    LocalServer server = new LocalServer(folder);
    Files.writeString(folder.resolve("password"), password);
    // PostgreSQL refuses to run as root.
    String user = IS_ROOT ? "setpriv --reuid=nobody --regid=nogroup --clear-groups " : "";
    if (IS_ROOT) {
      Files.setOwner(
          folder.resolve("data"),
          folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
    }
    server
        .start(
            user
                + initdb
                + " -D data -U planner --pwfile=password -A scram-sha-256 -E UTF8 --no-locale --no-sync")
        .waitFor();
    return server.serve(
        user
            + program("postgres")
            + " -D data -F --unix_socket_directories= -h "
            + HOST
            + " -p "
            + server.port,
        "ready to accept connections");
  }

  /** Its user is {@code root}, without a password. */
  static LocalServer mariadb(Path folder) throws IOException, InterruptedException {
    String daemon = program("mariadbd");
    LocalServer server = new LocalServer(folder);
    String options =
        " --no-defaults --datadir="
            + folder.resolve("data")
            + " --innodb-log-file-size=4M"
            + (IS_ROOT ? " --user=root" : "");
    server
        .start(
            program("mariadb-install-db")
                + options
                + " --auth-root-authentication-method=normal --skip-test-db --skip-name-resolve")
        .waitFor();
    return server.serve(
        daemon + options + " --socket=own.sock --bind-address=" + HOST + " --port=" + server.port,
        "ready for connections");
  }

  /** Debian keeps the servers off the PATH. */
  private static String program(String name) {
    File[] versions =
        Optional.ofNullable(new File("/usr/lib/postgresql").listFiles()).orElse(new File[0]);
    Optional<Path> found =
        Stream.concat(
                Stream.of((System.getenv("PATH") + ":/usr/sbin").split(":")).map(Path::of),
                Stream.of(versions).map(version -> version.toPath().resolve("bin")))
            .map(bin -> bin.resolve(name))
            .filter(Files::isExecutable)
            .findFirst();
    Peers.requireThat(found.isPresent(), name + " is not installed");
    return found.orElseThrow().toString();
  }

  private Process start(String command) throws IOException {
    return new ProcessBuilder(command.split(" "))
        .directory(folder.toFile())
        .redirectErrorStream(true)
        .redirectOutput(ProcessBuilder.Redirect.appendTo(folder.resolve("log").toFile()))
        .start();
  }

  /** Nothing connects before the server says that the port is its own. */
  private LocalServer serve(String command, String ready) throws IOException, InterruptedException {
    int earlier = Files.readString(folder.resolve("log")).length();
    process = start(command);
    long end = System.currentTimeMillis() + PATIENCE_MILLISECONDS;
    while (Files.readString(folder.resolve("log")).indexOf(ready, earlier) < 0) {
      if (!process.isAlive() || System.currentTimeMillis() > end) {
        close();
        throw new IOException(
            "the server did not start: " + Files.readString(folder.resolve("log")));
      }
      Thread.sleep(20);
    }
    return this;
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
