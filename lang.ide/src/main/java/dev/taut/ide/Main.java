package dev.taut.ide;

import dev.taut.ide.cli.Cli;
import dev.taut.ide.cli.Terminal;
import dev.taut.lang.Models;
import java.util.List;
import java.util.regex.Pattern;

/** The {@code taut} command. */
public final class Main {
  private static final Pattern MATRIX_FILE = Pattern.compile("(?i).*\\.(mps|lp)(\\.gz)?");

  private Main() {}

  public static void main(String[] arguments) {
    if (seemsToNameModel(List.of(arguments))) {
      Models.warmUp();
    }
    System.exit(cli(Terminal.ofProcess()).run(arguments).code());
  }

  private static boolean seemsToNameModel(List<String> words) {
    if (words.size() < 2) {
      return false;
    }
    return words.get(0).equals("glpsol")
        ? words.contains("-m") || words.contains("--model") || words.contains("--math")
        : !words.get(1).startsWith("-") && !MATRIX_FILE.matcher(words.get(1)).matches();
  }

  /** The command line with all its commands. */
  public static Cli cli(Terminal terminal) {
    return new Cli(terminal).with("lsp", LspCommand::new).with("edit", EditCommand::new);
  }
}
