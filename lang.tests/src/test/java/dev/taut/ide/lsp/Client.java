package dev.taut.ide.lsp;

import dev.taut.ide.feature.Ranges;
import dev.taut.lang.syntax.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;

/** An editor that talks to a language server process over its standard input and output. */
public final class Client implements LanguageClient, AutoCloseable {
  private static final long PATIENCE_SECONDS = 60;

  private final Process process;
  private final LanguageServer server;
  private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  private int version;

  public Client(List<String> launcher) throws IOException {
    process =
        new ProcessBuilder(Stream.concat(launcher.stream(), Stream.of("lsp")).toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    Launcher<LanguageServer> connection =
        LSPLauncher.createClientLauncher(this, process.getInputStream(), process.getOutputStream());
    connection.startListening();
    server = connection.getRemoteProxy();
    InitializeParams params = new InitializeParams();
    params.setCapabilities(new ClientCapabilities());
    server.initialize(params).join();
    server.initialized(new InitializedParams());
  }

  public long pid() {
    return process.pid();
  }

  LanguageServer server() {
    return server;
  }

  static TextDocumentIdentifier id(Path file) {
    return new TextDocumentIdentifier(file.toUri().toString());
  }

  public void open(Path file, String text) {
    server
        .getTextDocumentService()
        .didOpen(
            new DidOpenTextDocumentParams(
                new TextDocumentItem(id(file).getUri(), "taut", ++version, text)));
  }

  public void type(Path file, String text) {
    change(file, new TextDocumentContentChangeEvent(text));
  }

  void change(Path file, TextDocumentContentChangeEvent change) {
    published.clear();
    server
        .getTextDocumentService()
        .didChange(
            new DidChangeTextDocumentParams(
                new VersionedTextDocumentIdentifier(id(file).getUri(), ++version),
                List.of(change)));
  }

  int version() {
    return version;
  }

  /** Waits until a file has a diagnostic with the code. */
  public Diagnostic await(Path file, String code) {
    Predicate<Diagnostic> wanted = diagnostic -> diagnostic.getCode().getLeft().equals(code);
    return await(file, message -> message.getDiagnostics().stream().anyMatch(wanted))
        .getDiagnostics()
        .stream()
        .filter(wanted)
        .findFirst()
        .orElseThrow();
  }

  PublishDiagnosticsParams await(Path file, Predicate<PublishDiagnosticsParams> wanted) {
    try {
      while (true) {
        PublishDiagnosticsParams message =
            Objects.requireNonNull(
                published.poll(PATIENCE_SECONDS, TimeUnit.SECONDS), "the diagnostics never came");
        if (message.getUri().equals(id(file).getUri()) && wanted.test(message)) {
          return message;
        }
      }
    } catch (InterruptedException interrupted) {
      throw new IllegalStateException(interrupted);
    }
  }

  /** The text after some edits. */
  static String apply(String text, List<? extends TextEdit> edits) {
    Source source = new Source(Path.of(""), text);
    StringBuilder result = new StringBuilder(text);
    edits.stream()
        .sorted(Comparator.comparingInt(edit -> -Ranges.offset(source, edit.getRange().getStart())))
        .forEach(
            edit ->
                result.replace(
                    Ranges.offset(source, edit.getRange().getStart()),
                    Ranges.offset(source, edit.getRange().getEnd()),
                    edit.getNewText()));
    return result.toString();
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
    published.add(diagnostics);
  }

  @Override
  public void telemetryEvent(Object event) {}

  @Override
  public void showMessage(MessageParams message) {}

  @Override
  public void logMessage(MessageParams message) {}

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
    return new CompletableFuture<>();
  }

  @Override
  public void close() {
    server.shutdown().join();
    server.exit();
    if (process.onExit().orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join().exitValue() != 0) {
      throw new IllegalStateException("the server did not end in order");
    }
  }
}
