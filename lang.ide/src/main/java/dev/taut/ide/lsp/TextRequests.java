package dev.taut.ide.lsp;

import dev.taut.ide.feature.Colours;
import dev.taut.ide.feature.Completions;
import dev.taut.ide.feature.Hovers;
import dev.taut.ide.feature.Lenses;
import dev.taut.ide.feature.ModelSnapshot;
import dev.taut.ide.feature.Occurrences;
import dev.taut.ide.feature.Outline;
import dev.taut.ide.feature.QuickFixes;
import dev.taut.ide.feature.Ranges;
import dev.taut.ide.feature.Renames;
import dev.taut.ide.feature.SlopeHovers;
import dev.taut.lang.compile.ModelRun;
import dev.taut.lang.compile.ParsedModel;
import dev.taut.lang.data.ModelData;
import dev.taut.lang.diagnostic.Details.Fix;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.formatting.Formatter;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.syntax.Source;
import dev.taut.lang.taut.Dummy;
import dev.taut.lang.taut.Symbol;
import dev.taut.runtime.problem.Budget;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLens;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextDocumentPositionParams;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;

/** Takes the edits of documents, and answers the requests about them. */
final class TextRequests implements TextDocumentService {
  private final Documents documents;
  private final Checker checker;
  private final Publisher publisher;
  private final Abilities abilities;

  TextRequests(Documents documents, Checker checker, Publisher publisher, Abilities abilities) {
    this.abilities = abilities;
    this.documents = documents;
    this.checker = checker;
    this.publisher = publisher;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    checker.edited(() -> documents.open(item.getUri(), item.getVersion(), item.getText()));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    VersionedTextDocumentIdentifier document = params.getTextDocument();
    checker.edited(
        () ->
            documents.change(
                document.getUri(),
                Objects.requireNonNullElse(document.getVersion(), 0),
                params.getContentChanges()));
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    checker.edited(() -> documents.close(params.getTextDocument().getUri()));
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    // The check already ran on this text.
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    Path file = Uris.pathOf(params.getTextDocument().getUri());
    return checker.afterText(
        () ->
            Either.forLeft(
                checker
                    .snapshot(file)
                    .map(
                        model ->
                            model.source().path().equals(file)
                                ? Completions.inModel(
                                    model, Ranges.offset(model.source(), params.getPosition()))
                                : Completions.inData(model))
                    .map(this::withKnownKinds)
                    .orElse(List.of())));
  }

  private List<CompletionItem> withKnownKinds(List<CompletionItem> items) {
    if (!abilities.readsAllCompletionKinds()) {
      items.stream()
          .filter(item -> item.getKind().compareTo(CompletionItemKind.Reference) > 0)
          .forEach(item -> item.setKind(CompletionItemKind.Value));
    }
    return items;
  }

  @Override
  public CompletableFuture<@Nullable Hover> hover(HoverParams params) {
    Path file = Uris.pathOf(params.getTextDocument().getUri());
    return checker.afterText(
        () ->
            checker
                .snapshot(file)
                .flatMap(model -> hoverAt(model, file, params.getPosition()))
                .orElse(null));
  }

  private Optional<Hover> hoverAt(ModelSnapshot model, Path file, Position position) {
    boolean isMarkdown = abilities.readsMarkdown();
    Source source = model.source();
    ModelRun run = checker.lastRun(source.path()).orElse(null);
    return symbolAt(model, file, position)
        .map(symbol -> Hovers.of(model, symbol, run, isMarkdown))
        .or(() -> slopeAt(run, file, position))
        .or(
            () ->
                source.path().equals(file)
                    ? Hovers.ofTerm(model, Ranges.cursor(source, position), isMarkdown)
                    : Optional.empty());
  }

  private Optional<Hover> slopeAt(@Nullable ModelRun run, Path file, Position position) {
    Place cursor = Place.inLine("", position.getLine() + 1, position.getCharacter() + 1, 0);
    return run == null
        ? Optional.empty()
        : SlopeHovers.at(
            run,
            place -> Occurrences.touches(place, cursor) && isIn(place, file),
            abilities.readsMarkdown());
  }

  private static boolean isIn(Place place, Path file) {
    return Documents.absolute(Path.of(place.file())).equals(file);
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return onSymbol(params, (model, symbol) -> documents.locationOf(Places.ofName(symbol)))
        .thenApply(found -> Either.forLeft(found.stream().toList()));
  }

  @Override
  public CompletableFuture<List<? extends Location>> references(ReferenceParams params) {
    boolean withDeclaration =
        params.getContext() == null || params.getContext().isIncludeDeclaration();
    return onSymbol(
            params,
            (model, symbol) ->
                Stream.concat(
                        model.occurrences().of(symbol).stream()
                            .filter(use -> withDeclaration || !use.declares())
                            .map(Occurrences.Occurrence::place),
                        inData(model, symbol).stream())
                    .map(documents::locationOf)
                    .toList())
        .thenApply(found -> found.orElse(List.of()));
  }

  @Override
  public CompletableFuture<@Nullable WorkspaceEdit> rename(RenameParams params) {
    return onSymbol(
            params,
            (model, symbol) -> {
              try {
                return edit(Renames.of(model, symbol, inData(model, symbol), params.getNewName()));
              } catch (IllegalArgumentException refusal) {
                throw Protocol.error(ResponseErrorCode.RequestFailed, refusal.getMessage());
              }
            })
        .thenApply(edit -> edit.orElse(null));
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return onModel(
        params.getTextDocument(),
        List.of(),
        model ->
            Outline.symbols(model).stream()
                .map(symbol -> inClientsForm(symbol, params.getTextDocument().getUri()))
                .toList());
  }

  @SuppressWarnings("deprecation") // It is all that some clients read.
  private Either<SymbolInformation, DocumentSymbol> inClientsForm(
      DocumentSymbol symbol, String uri) {
    return abilities.readsSymbolTrees()
        ? Either.forRight(symbol)
        : Either.forLeft(
            new SymbolInformation(
                symbol.getName(), symbol.getKind(), new Location(uri, symbol.getRange())));
  }

  @Override
  public CompletableFuture<List<FoldingRange>> foldingRange(FoldingRangeRequestParams params) {
    return checker.afterText(
        () ->
            documents
                .get(Uris.pathOf(params.getTextDocument().getUri()))
                .map(document -> Outline.folds(document.source()))
                .orElse(List.of()));
  }

  @Override
  public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams params) {
    return onModel(params.getTextDocument(), new SemanticTokens(List.of()), Colours::of);
  }

  @Override
  public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams params) {
    return onModel(
        params.getTextDocument(),
        List.of(),
        model -> {
          String text = model.source().text();
          String formatted = Formatter.format(text);
          return formatted.equals(text)
              ? List.of()
              : List.of(new TextEdit(Ranges.of(model.source().place(0, text.length())), formatted));
        });
  }

  @Override
  public CompletableFuture<List<? extends CodeLens>> codeLens(CodeLensParams params) {
    return onModel(
        params.getTextDocument(),
        List.of(),
        model -> Lenses.of(model, params.getTextDocument().getUri()));
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    List<String> kinds = params.getContext() == null ? null : params.getContext().getOnly();
    if (kinds != null
        && !kinds.isEmpty()
        && !kinds.contains(CodeActionKind.QuickFix)
        && !kinds.contains(CodeActionKind.Empty)) {
      return CompletableFuture.completedFuture(List.of());
    }
    Path file = Uris.pathOf(params.getTextDocument().getUri());
    return checker.afterText(
        () ->
            checker
                .snapshot(file)
                .map(model -> actions(model, file, params.getRange()))
                .orElse(List.of()));
  }

  /** The file is the model, or data that it reads. */
  private List<Either<Command, CodeAction>> actions(ModelSnapshot model, Path file, Range range) {
    List<Either<Command, CodeAction>> actions = new ArrayList<>();
    for (Finding finding : model.findings()) {
      Place place = finding.place();
      if (isIn(place, file)
          && place.line() - 1 <= range.getEnd().getLine()
          && range.getStart().getLine() < place.endLine()) {
        QuickFixes.of(model, finding).forEach(fix -> actions.add(action(fix, finding)));
      }
    }
    return actions;
  }

  private Either<Command, CodeAction> action(Fix fix, Finding finding) {
    if (!abilities.readsCodeActions()) {
      return Either.forLeft(new Command(fix.title(), Commands.APPLY, List.of(edit(List.of(fix)))));
    }
    CodeAction action = new CodeAction(fix.title());
    action.setKind(CodeActionKind.QuickFix);
    action.setDiagnostics(List.of(publisher.diagnostic(finding)));
    action.setEdit(edit(List.of(fix)));
    return Either.forRight(action);
  }

  private WorkspaceEdit edit(List<Fix> fixes) {
    return new WorkspaceEdit(
        fixes.stream()
            .collect(
                Collectors.groupingBy(
                    fix -> documents.locationOf(fix.place()).getUri(),
                    Collectors.mapping(
                        fix -> new TextEdit(Ranges.of(fix.place()), fix.replacement()),
                        Collectors.toList()))));
  }

  private <T> CompletableFuture<T> onModel(
      TextDocumentIdentifier document, T otherwise, Function<ModelSnapshot, T> answer) {
    Path file = Uris.pathOf(document.getUri());
    return checker.afterText(
        () ->
            checker
                .snapshot(file)
                .filter(model -> model.source().path().equals(file) && !model.resource().isData())
                .map(answer)
                .orElse(otherwise));
  }

  /** Answers for the symbol at the cursor, in a model or in its data. */
  private <T> CompletableFuture<Optional<T>> onSymbol(
      TextDocumentPositionParams params, BiFunction<ModelSnapshot, Symbol, T> answer) {
    Path file = Uris.pathOf(params.getTextDocument().getUri());
    Position cursor = params.getPosition();
    return checker.afterText(
        () ->
            checker
                .snapshot(file)
                .flatMap(
                    model ->
                        symbolAt(model, file, cursor).map(symbol -> answer.apply(model, symbol))));
  }

  private Optional<Symbol> symbolAt(ModelSnapshot model, Path file, Position position) {
    Source source = model.source().path().equals(file) ? model.source() : documents.read(file);
    int offset = Ranges.offset(source, position);
    Place cursor = source.place(offset, offset);
    if (source.equals(model.source()) && offset <= model.resource().sections().modelEnd()) {
      return model.occurrences().at(cursor).map(Occurrences.Occurrence::symbol);
    }
    return mentions(model).stream()
        .filter(
            mention -> isIn(mention.place(), file) && Occurrences.touches(mention.place(), cursor))
        .<Symbol>map(ModelData.Mention::declaration)
        .findFirst();
  }

  private List<Place> inData(ModelSnapshot model, Symbol symbol) {
    return symbol instanceof Dummy
        ? List.of()
        : mentions(model).stream()
            .filter(mention -> mention.declaration().equals(symbol))
            .map(ModelData.Mention::place)
            .toList();
  }

  private List<ModelData.Mention> mentions(ModelSnapshot model) {
    return new ParsedModel(model.resource(), documents.fence())
        .mentions(checker.options(model.source().path(), Budget.UNLIMITED));
  }
}
