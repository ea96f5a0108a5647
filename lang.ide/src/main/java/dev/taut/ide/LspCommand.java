package dev.taut.ide;

import dev.taut.ide.cli.ExitStatus;
import dev.taut.ide.cli.Report;
import dev.taut.ide.cli.Task;
import dev.taut.ide.lsp.TautLanguageServer;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "lsp", description = "Run the language server on standard input and output.")
final class LspCommand extends Task {
  @Option(
      names = "--stdio",
      hidden = true,
      description = "What many clients pass; it is the only way.")
  boolean usesStandardStreams;

  @Override
  protected ExitStatus run(Report report) {
    OutputStream protocol = new FileOutputStream(FileDescriptor.out);
    // A stray line on standard output would break the protocol.
    System.setOut(System.err);
    return TautLanguageServer.serve(System.in, protocol) ? ExitStatus.DONE : ExitStatus.BAD_INPUT;
  }
}
