package dev.taut.lang.cli;

import java.io.BufferedWriter;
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
    boolean isInteractive = System.console() != null && !"dumb".equals(System.getenv("TERM"));
    return new Terminal(writer(FileDescriptor.out, isInteractive), writer(FileDescriptor.err, true), isInteractive);
  }

  boolean hasColour() {
    return isInteractive && System.getenv("NO_COLOR") == null;
  }

  void flush() {
    out.flush();
    error.flush();
  }

  private static PrintWriter writer(FileDescriptor stream, boolean flushesLines) {
    return new PrintWriter(new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8), 1 << 16), flushesLines);
  }
}
