package dev.taut.ide;

import dev.taut.ide.cli.ExitStatus;
import dev.taut.ide.cli.Report;
import dev.taut.ide.cli.Task;
import dev.taut.ide.cli.UsageException;
import dev.taut.ide.edit.EditServer;
import dev.taut.lang.Models;
import dev.taut.runtime.io.FileFaults;
import dev.taut.runtime.io.InputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "edit", description = "Edit, check and solve the models of a folder in a browser.")
final class EditCommand extends Task {
  private static final int LAST_PORT = 65_535;

  @Parameters(
      arity = "0..1",
      paramLabel = "PATH",
      description = "A folder, or a file in one, which may be new. Default: the current folder.")
  Path path = Path.of(".");

  @Option(names = "--port", paramLabel = "N", description = "The port. Default: any free one.")
  int port;

  @Option(names = "--no-browser", description = "Only print the address.")
  boolean onlyPrints;

  @Override
  protected ExitStatus run(Report report) {
    if (port < 0 || port > LAST_PORT) {
      throw new UsageException("--port takes a number from 0 to " + LAST_PORT);
    }
    Path target = realTarget();
    if (!EditServer.hasPage()) {
      throw new UsageException(
          "this build has no browser editor, which takes Node.js 18 or later and npm to build; "
              + "install them, run `mvn clean`, and build again");
    }
    boolean isFolder = Files.isDirectory(target);
    Path folder = isFolder ? target : Objects.requireNonNull(target.getParent());
    try (EditServer server =
        new EditServer(folder, isFolder ? "" : target.getFileName().toString(), port)) {
      PrintWriter out = report.terminal().out();
      out.println("Editing " + folder + " at " + server.address());
      out.println("Press Ctrl-C to stop.");
      out.flush();
      Models.warmUp();
      if (!onlyPrints && report.terminal().isInteractive() && !browse(server.address())) {
        out.println("No browser could be started; open the address in one.");
        out.flush();
      }
      new CountDownLatch(1).await();
    } catch (IOException fault) {
      throw new UsageException("cannot listen on port " + port + ": " + fault.getMessage());
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
    return ExitStatus.DONE;
  }

  private Path realTarget() {
    Path parent = path.toAbsolutePath().getParent();
    try {
      if (Files.exists(path)) {
        return path.toRealPath();
      }
      // A name without an extension is more likely a mistyped folder than a new model.
      if (parent == null
          || !Files.isDirectory(parent)
          || !path.getFileName().toString().contains(".")) {
        throw new InputException(path, "there is no such file or folder");
      }
      return parent.toRealPath().resolve(path.getFileName());
    } catch (IOException fault) {
      throw FileFaults.reading(path, fault);
    }
  }

  private static boolean browse(URI address) {
    String system = System.getProperty("os.name");
    List<String> command =
        system.startsWith("Windows")
            ? List.of("rundll32", "url.dll,FileProtocolHandler", address.toString())
            : List.of(system.startsWith("Mac") ? "open" : "xdg-open", address.toString());
    try {
      new ProcessBuilder(command)
          .redirectErrorStream(true)
          .redirectOutput(ProcessBuilder.Redirect.DISCARD)
          .start();
      return true;
    } catch (IOException noOpener) {
      return false;
    }
  }
}
