package dev.taut.ide.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import dev.taut.Sandbox;
import dev.taut.runtime.Peers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DiagnosticTag;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.FoldingRangeRequestParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LanguageServerTest {
  private static final String PLAN =
      """
      set GOODS;
      # Planks in the yard.
      param stock;
      var make{GOODS} >= 0;
      maximize gain: sum{g in GOODS} make[g];
      s.t. wood: sum{g in GOODS} make[g] <= stock;
      s.t. cap{g in GOODS}:
          make[g] <= 9;
      """;
  private static final String DATA = "set GOODS := desk chair;\nparam stock := 4;\n";

  private static Client client;
  private static TextDocumentService text;

  @TempDir Path folder;
  private Path model;
  private Path data;

  @BeforeAll
  static void start() throws IOException {
    client = new Client(Sandbox.launcher());
    text = client.server().getTextDocumentService();
  }

  @AfterAll
  static void stop() {
    client.close();
  }

  @BeforeEach
  void name() {
    model = folder.resolve("plan.txt");
    data = new Sandbox(folder).write("plan.dat", DATA);
  }

  private Diagnostic openPlan() {
    client.open(model, PLAN);
    return client.await(model, "redundant-constraint");
  }

  private Map<String, String> fixes(String source, String code) {
    client.type(model, source);
    Diagnostic diagnostic = client.await(model, code);
    return text
        .codeAction(
            new CodeActionParams(
                Client.id(model), diagnostic.getRange(), new CodeActionContext(List.of())))
        .join()
        .stream()
        .map(Either::getRight)
        .filter(action -> action.getDiagnostics().get(0).getCode().getLeft().equals(code))
        .collect(
            Collectors.toMap(
                CodeAction::getTitle,
                action ->
                    Client.apply(
                        source, action.getEdit().getChanges().get(Client.id(model).getUri()))));
  }

  @Test
  void fadesADeadConstraintAndLinksItsReason() {
    Diagnostic warning = openPlan();
    assertThat(warning.getRange()).isEqualTo(new Range(new Position(6, 5), new Position(6, 8)));
    assertThat(warning.getTags()).containsExactly(DiagnosticTag.Unnecessary);
    assertThat(warning.getRelatedInformation())
        .anyMatch(link -> link.getLocation().getRange().getStart().getLine() == 5);
    assertThat(folder.toFile().list()).containsExactly("plan.dat");
  }

  @Test
  void anEditTakesAStaleFindingAway() {
    openPlan();
    client.change(
        model,
        new TextDocumentContentChangeEvent(
            new Range(new Position(7, 15), new Position(7, 16)), "3 +"));
    assertThat(
            client
                .await(model, message -> message.getVersion() == client.version())
                .getDiagnostics())
        .map(found -> found.getCode().getLeft())
        .containsExactly("syntax-error");
  }

  @Test
  void whatFollowsFromARootIsAFadedHintThatLinksToIt() {
    client.open(model, "var x >= 0;\nvar y;\ns.t. off: x <= 0; s.t. same: y = x; data;");
    List<Diagnostic> shown =
        client.await(model, message -> message.getDiagnostics().size() == 2).getDiagnostics();
    assertThat(shown)
        .map(Diagnostic::getSeverity)
        .containsExactly(DiagnosticSeverity.Warning, DiagnosticSeverity.Hint);
    assertThat(shown.get(0).getRelatedInformation())
        .anyMatch(link -> link.getMessage().equals("with it: `y`"));
    assertThat(shown.get(1).getRelatedInformation())
        .anyMatch(link -> link.getMessage().equals("the root: `x`"));
    assertThat(shown.get(1).getTags()).containsExactly(DiagnosticTag.Unnecessary);
  }

  @Test
  void aProofForAllDataNeedsNoData() {
    client.open(model, "set S; var x{S} >= 0; s.t. c{s in S}: x[s] >= 0;");
    assertThat(client.await(model, "redundant-constraint").getMessage().getLeft())
        .contains("for all data");
  }

  @Test
  void deepFindingsFollowFromTheBackground() {
    client.open(
        model,
        "var x; var y; var z; s.t. a: x - y <= 0; s.t. b: y - z <= 0; s.t. c: x - z <= 1; data;");
    assertThat(client.await(model, "redundant-constraint").getMessage().getLeft()).contains("`c`");
  }

  @Test
  void editingDataRefreshesTheModelAndErrorsAreMarkedInTheData() {
    openPlan();
    client.open(data, DATA);
    client.type(data, DATA.replace("4", "four"));
    assertThat(client.await(data, "data-error").getRange().getStart())
        .isEqualTo(new Position(1, 15));
    client.type(data, DATA.replace("4", "40"));
    client.await(data, message -> message.getDiagnostics().isEmpty());
    assertThat(client.await(model, "redundant-constraint").getMessage().getLeft())
        .contains("`wood`");
  }

  @Test
  void aModelWithoutDataOrOfHugeSizeGetsOneHint() {
    Path other = folder.resolve("other.mod");
    client.open(other, PLAN);
    assertThat(client.await(other, "no-data").getSeverity()).isEqualTo(DiagnosticSeverity.Hint);
    client.type(other, "var x{1..5e7}; s.t. c{i in 1..5e7}: x[i] <= 1;");
    assertThat(client.await(other, "analysis-incomplete").getMessage().getLeft())
        .contains("too large");
  }

  @Test
  void modelsInOneFolderDoNotSeeEachOther() {
    openPlan();
    client.open(folder.resolve("other.mod"), "display stock;");
    assertThat(client.await(folder.resolve("other.mod"), "name-error").getMessage().getLeft())
        .contains("`stock` is not declared");
  }

  @Test
  void completesWhatIsInScopeInAnUnfinishedStatement() {
    client.open(
        model,
        PLAN
            + "s.t. more{g in GOODS}: sum{h in GOODS} make[h] + sum{(k, m) in GOODS cross GOODS} \nvar late;");
    assertThat(
            text.completion(new CompletionParams(Client.id(model), new Position(8, 82)))
                .join()
                .getLeft())
        .map(CompletionItem::getLabel)
        .startsWith("k", "m", "g")
        .contains("make", "stock", "card")
        .doesNotContain("h", "late");
    assertThat(
            text.completion(new CompletionParams(Client.id(model), new Position(3, 1)))
                .join()
                .getLeft())
        .map(CompletionItem::getLabel)
        .contains("var", "sos2")
        .doesNotContain("stock");
  }

  @Test
  void hoverShowsTheDeclarationItsCommentItsMembersAndProofs() {
    openPlan();
    Function<Position, String> hover =
        position ->
            text.hover(new HoverParams(Client.id(model), position))
                .join()
                .getContents()
                .getRight()
                .getValue();
    assertThat(hover.apply(new Position(5, 40))).contains("param stock;", "Planks in the yard.");
    assertThat(hover.apply(new Position(0, 5))).contains("2 members").doesNotContain("Planks");
    assertThat(hover.apply(new Position(6, 6))).contains("2 rows", "redundant-constraint", "wood");
  }

  @Test
  void hoverShowsTheFormOfATermAndACommandGivesItsCurve() {
    Path bent = model.resolveSibling("bent.mod");
    client.open(bent, "var x >= 0, <= 4;\nminimize z: <<1, 9; 3, 2, 1>> x;\n");
    client.await(bent, "dead-branch");
    for (Position position : List.of(new Position(1, 9), new Position(1, 13))) {
      assertThat(
              text.hover(new HoverParams(Client.id(bent), position))
                  .join()
                  .getContents()
                  .getRight()
                  .getValue())
          .contains("is stated with binaries, because it is not convex");
    }
    assertThat(text.hover(new HoverParams(Client.id(bent), new Position(1, 2))).join()).isNull();
    List<Object> where = List.of(new HoverParams(Client.id(bent), new Position(1, 13)));
    Object curves =
        client
            .server()
            .getWorkspaceService()
            .executeCommand(new ExecuteCommandParams("taut.curves", where))
            .join();
    assertThat(curves.toString()).contains("[-1.0, 1.0, 9.0, 11.0]", "[-3.0, 3.0, 19.0, 21.0]");
  }

  @Test
  void findsDefinitionsAndReferencesAlsoInData() {
    openPlan();
    client.open(data, DATA);
    assertThat(
            text.definition(new DefinitionParams(Client.id(model), new Position(7, 9)))
                .join()
                .getLeft())
        .map(found -> found.getRange().getStart())
        .containsExactly(new Position(6, 9));
    assertThat(
            text.definition(new DefinitionParams(Client.id(data), new Position(1, 8)))
                .join()
                .getLeft())
        .map(found -> found.getRange().getStart())
        .containsExactly(new Position(2, 6));
    assertThat(
            text.references(
                    new ReferenceParams(
                        Client.id(model), new Position(2, 7), new ReferenceContext(false)))
                .join())
        .map(Location::getUri)
        .containsExactly(Client.id(model).getUri(), Client.id(data).getUri());
  }

  @Test
  void renamesInTheModelAndItsDataUnlessTheNameIsTaken() {
    openPlan();
    Map<String, List<TextEdit>> edits =
        text.rename(new RenameParams(Client.id(model), new Position(0, 5), "ITEMS"))
            .join()
            .getChanges();
    assertThat(Client.apply(PLAN, edits.get(Client.id(model).getUri())))
        .isEqualTo(PLAN.replace("GOODS", "ITEMS"));
    assertThat(Client.apply(DATA, edits.get(Client.id(data).getUri())))
        .isEqualTo(DATA.replace("GOODS", "ITEMS"));
    assertThatThrownBy(
            () -> text.rename(new RenameParams(Client.id(model), new Position(2, 7), "g")).join())
        .hasMessageContaining("already in use");
  }

  @Test
  void givesOutlineFoldsColoursLensesAndFormatting() {
    openPlan();
    assertThat(text.documentSymbol(new DocumentSymbolParams(Client.id(model))).join())
        .map(symbol -> symbol.getRight().getName())
        .containsExactly("GOODS", "stock", "make", "gain", "wood", "cap");
    assertThat(text.foldingRange(new FoldingRangeRequestParams(Client.id(model))).join())
        .map(fold -> List.of(fold.getStartLine(), fold.getEndLine()))
        .containsExactly(List.of(6, 7));
    assertThat(text.semanticTokensFull(new SemanticTokensParams(Client.id(model))).join().getData())
        .startsWith(0, 0, 3, 0, 0, 0, 4, 5, 4, 1, 1, 0, 21, 1, 0);
    assertThat(text.codeLens(new CodeLensParams(Client.id(model))).join())
        .map(lens -> lens.getCommand().getTitle())
        .containsExactly("Solve", "2 columns", "2 rows, 2 redundant");
    String untidy = PLAN.replace(" <= ", "<=");
    client.type(model, untidy);
    assertThat(
            Client.apply(
                untidy,
                text.formatting(
                        new DocumentFormattingParams(
                            Client.id(model), new FormattingOptions(2, true)))
                    .join()))
        .isEqualTo(PLAN);
  }

  @Test
  void offersQuickFixes() {
    openPlan();
    assertThat(fixes(PLAN, "redundant-constraint"))
        .containsEntry(
            "Silence redundant-constraint here",
            PLAN.replace("s.t. cap", "# taut: ignore redundant-constraint\ns.t. cap"))
        .hasEntrySatisfying(
            "Delete cap (right for this data only)",
            fixed -> assertThat(fixed).doesNotContain("cap"));
    assertThat(
            fixes(
                    "var x >= 0, <= 5; var y binary; maximize z: x - y;\ns.t. link: x <= 1000 * y; data;",
                    "loose-coefficient")
                .values())
        .anyMatch(fixed -> fixed.contains("x <= 5 * y"));
    assertThat(fixes("var x integer >= 0, <= 7.5; maximize z: x; data;", "tighter-bound").values())
        .anyMatch(fixed -> fixed.contains("<= 7;"));
  }

  @Test
  void solvesTheTextInTheEditor() {
    openPlan();
    client.type(model, PLAN + "solve; printf '%g', gain; printf 'x' > 'never.txt';");
    JsonObject answer =
        new Gson()
            .toJsonTree(
                client
                    .server()
                    .getWorkspaceService()
                    .executeCommand(
                        new ExecuteCommandParams("taut.solve", List.of(Client.id(model).getUri())))
                    .join())
            .getAsJsonObject();
    assertThat(answer.get("summary").getAsString()).isEqualTo("Optimal: gain = 4");
    assertThat(answer.get("output").getAsString()).isEqualTo("4");
    assertThat(answer.getAsJsonArray("variables")).hasSize(2);
    assertThat(folder.toFile().list()).containsExactly("plan.dat");
    Hover solved = text.hover(new HoverParams(Client.id(model), new Position(5, 6))).join();
    assertThat(solved.getContents().getRight().getValue())
        .contains("wood: dual 1 while its side is from 0 to");
  }

  @Test
  void anErrorInAWorkbookIsShownOnTheModel() {
    Sandbox box = new Sandbox(folder);
    box.printed("table t{1..1} OUT 'xlsx' '$DIR/plan.xlsx': 'a' ~ k, 'lots' ~ p;");
    model = folder.resolve("sheets.mod");
    client.open(model, "set K; param p{K}; table t IN 'xlsx' 'plan.xlsx': K <- [k], p; display p;");
    assertThat(client.await(model, "data-error").getMessage().getLeft())
        .startsWith("plan.xlsx, t!B2: `p[a]` needs a number");
  }

  @Test
  void survivesEveryPrefixOfAModel() {
    client.open(model, "");
    for (int length = 0; length <= PLAN.length(); length += 3) {
      client.type(model, PLAN.substring(0, length));
      assertThat(
              text.completion(new CompletionParams(Client.id(model), new Position(99, 99)))
                  .join()
                  .getLeft())
          .isNotNull();
    }
    client.type(model, PLAN);
    assertThat(client.await(model, "redundant-constraint").getMessage().getLeft())
        .contains("`cap`");
  }

  @Test
  void neovimReceivesAWarning() {
    Sandbox box = new Sandbox(folder);
    box.write("plan.mod", PLAN);
    box.write(
        "client.lua",
        """
        local id = vim.lsp.start_client({name = 'taut', cmd = vim.fn.json_decode([==[%s]==])})
        vim.lsp.buf_attach_client(0, id)
        vim.wait(60000, function() return #vim.diagnostic.get(0, {severity = vim.diagnostic.severity.WARN}) > 0 end)
        for _, found in ipairs(vim.diagnostic.get(0)) do io.write(found.lnum, ' ', found.code, '\\n') end
        vim.cmd('qa!')
        """
            .formatted(
                new Gson()
                    .toJson(
                        Stream.concat(Sandbox.launcher().stream(), Stream.of("lsp")).toList())));
    assertThat(
            Peers.run(
                folder,
                "nvim",
                "--headless",
                "--clean",
                "-n",
                "plan.mod",
                "-c",
                "luafile client.lua"))
        .contains("6 redundant-constraint");
  }
}
