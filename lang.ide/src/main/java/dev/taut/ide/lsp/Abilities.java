package dev.taut.ide.lsp;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeLensWorkspaceCapabilities;
import org.eclipse.lsp4j.DidChangeWatchedFilesCapabilities;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.jspecify.annotations.Nullable;

/** What the client understands. One that says nothing at all of a request gets its full answer. */
final class Abilities {
  private volatile Optional<ClientCapabilities> declared = Optional.empty();

  void declare(@Nullable ClientCapabilities capabilities) {
    declared = Optional.ofNullable(capabilities);
  }

  boolean watchesFiles() {
    return declared
        .map(ClientCapabilities::getWorkspace)
        .map(WorkspaceClientCapabilities::getDidChangeWatchedFiles)
        .map(DidChangeWatchedFilesCapabilities::getDynamicRegistration)
        .orElse(false);
  }

  boolean refreshesLenses() {
    return declared
        .map(ClientCapabilities::getWorkspace)
        .map(WorkspaceClientCapabilities::getCodeLens)
        .map(CodeLensWorkspaceCapabilities::getRefreshSupport)
        .orElse(false);
  }

  boolean readsMarkdown() {
    return has(
        TextDocumentClientCapabilities::getHover,
        hover ->
            hover.getContentFormat() == null
                || hover.getContentFormat().contains(MarkupKind.MARKDOWN));
  }

  boolean readsSymbolTrees() {
    return has(
        TextDocumentClientCapabilities::getDocumentSymbol,
        symbols -> Boolean.TRUE.equals(symbols.getHierarchicalDocumentSymbolSupport()));
  }

  boolean readsCodeActions() {
    return has(
        TextDocumentClientCapabilities::getCodeAction,
        actions -> actions.getCodeActionLiteralSupport() != null);
  }

  /** Whether it takes the kinds of completion that came after the protocol's first version. */
  boolean readsAllCompletionKinds() {
    return has(
        TextDocumentClientCapabilities::getCompletion,
        completion -> completion.getCompletionItemKind() != null);
  }

  private <T> boolean has(Function<TextDocumentClientCapabilities, T> request, Predicate<T> test) {
    return declared.map(ClientCapabilities::getTextDocument).map(request).stream().allMatch(test);
  }
}
