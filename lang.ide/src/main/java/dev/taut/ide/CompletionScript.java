package dev.taut.ide;

import dev.taut.ide.cli.Terminal;
import dev.taut.runtime.io.OutputFile;
import java.nio.file.Path;

/** Writes the shell completion of the distribution, at build time. */
public final class CompletionScript {
  private CompletionScript() {}

  public static void main(String[] arguments) {
    OutputFile.writeText(Path.of(arguments[0]), Main.cli(Terminal.ofProcess()).completionScript());
  }
}
