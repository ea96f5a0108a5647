package dev.taut.ide;

import dev.taut.ide.cli.Cli;
import dev.taut.ide.cli.Terminal;
import dev.taut.lang.Models;
import java.util.regex.Pattern;

/** The {@code taut} command. */
public final class Main {
  private static final Pattern MATRIX_FILE = Pattern.compile("(?i).*\\.(mps|lp)(\\.gz)?");

  private Main() {}

  public static void main(String[] arguments) {
    if (arguments.length > 1
        && !arguments[1].startsWith("-")
        && !MATRIX_FILE.matcher(arguments[1]).matches()) {
      Models.warmUp();
    }
    System.exit(cli(Terminal.ofProcess()).run(arguments).code());
  }

  /** The command line with all its commands. */
  public static Cli cli(Terminal terminal) {
    return new Cli(terminal).with("lsp", LspCommand::new).with("edit", EditCommand::new);
  }
}
