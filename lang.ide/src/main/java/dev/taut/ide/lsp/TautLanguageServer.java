package dev.taut.ide.lsp;

import dev.taut.ide.feature.Colours;
import dev.taut.lang.Models;
import dev.taut.lang.data.Fence;
import dev.taut.lang.syntax.DeepStack;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.eclipse.lsp4j.CodeLensOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/**
 * Taut's language server. It has no workspace builder, because a model is one file that sees no
 * other, may have any name, and must never cause a file to be written.
 */
@SuppressWarnings("FutureReturnValueIgnored") // Nothing depends on the client's answers.
public final class TautLanguageServer implements LanguageServer {
  private final Checker checker;
  private final TextRequests text;
  private final Commands commands;
  private final CompletableFuture<Boolean> ending = new CompletableFuture<>();
  private volatile @Nullable LanguageClient client;
  private final Abilities abilities = new Abilities();
  private volatile boolean isShutDown;

  private TautLanguageServer(Fence fence) {
    Documents documents = new Documents(fence);
    Publisher publisher =
        new Publisher(documents, diagnostics -> client().publishDiagnostics(diagnostics));
    checker = new Checker(documents, publisher, this::refreshLenses);
    text = new TextRequests(documents, checker, publisher, abilities);
    commands = new Commands(documents, checker, this::client);
  }

  /** Serves one client until it leaves, and tells whether it asked for a shutdown first. */
  public static boolean serve(InputStream in, OutputStream out) {
    return serve(in, out, Fence.NONE, true);
  }

  /** The same for Taut's own page, which needs no handshake and reads no file beyond the fence. */
  public static boolean serve(InputStream in, OutputStream out, Fence fence) {
    return serve(in, out, fence, false);
  }

  private static boolean serve(
      InputStream in, OutputStream out, Fence fence, boolean needsInitialize) {
    Models.warmUp();
    TautLanguageServer server = new TautLanguageServer(fence);
    ExecutorService reader =
        Executors.newSingleThreadExecutor(work -> DeepStack.newThread(work, "taut-lsp"));
    Protocol protocol = new Protocol(server, out, needsInitialize);
    server.client = protocol.client();
    reader.execute(() -> protocol.listen(in));
    reader.execute(server::exit);
    boolean wasOrderly = server.ending.join();
    server.checker.stop();
    server.commands.cancel();
    reader.shutdown();
    return wasOrderly;
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    abilities.declare(params.getCapabilities());
    // An editor that crashed sends no exit, and its children may keep the pipe open.
    Optional.ofNullable(params.getProcessId())
        .flatMap(ProcessHandle::of)
        .ifPresent(editor -> editor.onExit().thenRun(this::exit));
    ServerCapabilities offers = new ServerCapabilities();
    offers.setTextDocumentSync(TextDocumentSyncKind.Incremental);
    offers.setCompletionProvider(new CompletionOptions(false, List.of(".")));
    offers.setHoverProvider(true);
    offers.setDefinitionProvider(true);
    offers.setReferencesProvider(true);
    offers.setRenameProvider(true);
    offers.setDocumentSymbolProvider(true);
    offers.setFoldingRangeProvider(true);
    offers.setDocumentFormattingProvider(true);
    offers.setCodeActionProvider(true);
    offers.setCodeLensProvider(new CodeLensOptions(false));
    offers.setSemanticTokensProvider(
        new SemanticTokensWithRegistrationOptions(Colours.legend(), true));
    offers.setExecuteCommandProvider(new ExecuteCommandOptions(Commands.ALL));
    return CompletableFuture.completedFuture(new InitializeResult(offers, new ServerInfo("taut")));
  }

  /** Data that is not open can change too, so the client is asked to watch for that. */
  @Override
  public void initialized(InitializedParams params) {
    if (abilities.watchesFiles()) {
      FileSystemWatcher watcher = new FileSystemWatcher();
      watcher.setGlobPattern(
          "**/*.{dat,txt,csv,dbf,xlsx,db,sqlite,properties,DAT,TXT,CSV,DBF,XLSX}");
      client()
          .registerCapability(
              new RegistrationParams(
                  List.of(
                      new Registration(
                          "taut-data",
                          "workspace/didChangeWatchedFiles",
                          new DidChangeWatchedFilesRegistrationOptions(List.of(watcher))))));
    }
  }

  @Override
  public void setTrace(SetTraceParams params) {
    // There is nothing to trace, but clients send this, and the default throws.
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    isShutDown = true;
    checker.stopPublishing();
    commands.cancel();
    return new CompletableFuture<>().completeAsync(() -> null, Runnable::run);
  }

  @Override
  public void exit() {
    ending.complete(isShutDown);
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return text;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return commands;
  }

  private void refreshLenses() {
    if (abilities.refreshesLenses()) {
      client().refreshCodeLenses();
    }
  }

  private LanguageClient client() {
    return Objects.requireNonNull(client);
  }
}
