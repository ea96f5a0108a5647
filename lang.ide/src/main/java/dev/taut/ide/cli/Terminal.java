package dev.taut.ide.cli;

import java.io.BufferedWriter;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/**
 * The two streams of a command.
 *
 * @param isInteractive whether a person is watching, so that colour and progress make sense
 */
public record Terminal(PrintWriter out, PrintWriter error, boolean isInteractive) {
  public static Terminal ofProcess() {
    boolean isInteractive = hasConsole() && !"dumb".equals(System.getenv("TERM"));
    return new Terminal(
        writer(FileDescriptor.out, isInteractive), writer(FileDescriptor.err, true), isInteractive);
  }

  /** From Java 22 on there may be a console without a terminal, and a new method tells. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }

  boolean hasColour() {
    return isInteractive && System.getenv("NO_COLOR") == null;
  }

  void flush() {
    out.flush();
    error.flush();
  }

  private static PrintWriter writer(FileDescriptor stream, boolean flushesLines) {
    return new PrintWriter(
        new BufferedWriter(
            new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8), 1 << 16),
        flushesLines);
  }
}
