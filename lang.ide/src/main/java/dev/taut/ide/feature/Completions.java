package dev.taut.ide.feature;

import dev.taut.lang.syntax.Places;
import dev.taut.lang.syntax.Sections;
import dev.taut.lang.syntax.Sections.StatementSpan;
import dev.taut.lang.syntax.SyntaxErrors;
import dev.taut.lang.syntax.Tokens;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.ParameterDeclaration;
import dev.taut.lang.taut.SetDeclaration;
import dev.taut.lang.taut.SosDeclaration;
import dev.taut.lang.taut.VariableDeclaration;
import dev.taut.lang.typing.Builtin;
import dev.taut.lang.typing.Declarations;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;

/** Proposes what can stand at the cursor, the nearest scope first. */
public final class Completions {
  private static final List<String> OPERATORS =
      List.of(
          "sum",
          "prod",
          "setof",
          "forall",
          "exists",
          "if",
          "then",
          "else",
          "in",
          "within",
          "and",
          "or",
          "not",
          "union",
          "inter",
          "diff",
          "symdiff",
          "cross",
          "div",
          "mod",
          "less",
          "by",
          "piecewise",
          "Infinity");
  private static final Map<String, List<String>> ATTRIBUTES =
      Map.of(
          "set",
          List.of("dimen", "default", "ordered", "circular"),
          "param",
          List.of("integer", "binary", "symbolic", "default"),
          "var",
          List.of("integer", "binary", "interval"),
          "sos1",
          List.of("weight"),
          "sos2",
          List.of("weight"));

  private final Map<String, CompletionItem> items = new LinkedHashMap<>();

  private Completions() {}

  public static List<CompletionItem> inModel(ModelSnapshot model, int offset) {
    String text = model.source().text();
    Sections sections = model.resource().sections();
    if (offset > sections.modelEnd()) {
      return inData(model);
    }
    Completions found = new Completions();
    int wordStart = offset;
    while (wordStart > 0 && Character.isJavaIdentifierPart(text.charAt(wordStart - 1))) {
      wordStart--;
    }
    int start = statementStart(text, sections, wordStart);
    if (isInCommentOrString(text, sections, offset)) {
      return List.of();
    } else if (start >= wordStart) {
      found.add(SyntaxErrors.OPENERS, CompletionItemKind.Keyword);
      found.add("data", CompletionItemKind.Keyword);
    } else if (text.charAt(wordStart - 1) == '.' && !text.startsWith("..", wordStart - 2)) {
      found.add(Declarations.SUFFIXES, CompletionItemKind.Property);
    } else {
      found.inExpression(model, start, wordStart);
    }
    return List.copyOf(found.items.values());
  }

  /** The sets and parameters that take data. */
  public static List<CompletionItem> inData(ModelSnapshot model) {
    Completions found = new Completions();
    model.declarations().stream()
        .filter(
            declaration ->
                declaration instanceof SetDeclaration
                    || declaration instanceof ParameterDeclaration)
        .filter(declaration -> Declarations.definition(declaration) == null)
        .forEach(found::add);
    found.add(List.of("set", "param", "default"), CompletionItemKind.Keyword);
    return List.copyOf(found.items.values());
  }

  private void inExpression(ModelSnapshot model, int start, int wordStart) {
    String text = model.source().text();
    int line = model.source().place(start, start).line();
    Set<String> indices = new LinkedHashSet<>(IndicesInScope.at(text, start, wordStart));
    model.declarations().forEach(declaration -> indices.remove(declaration.getName()));
    add(indices, CompletionItemKind.TypeParameter);
    model.declarations().stream()
        .filter(
            declaration ->
                Places.ofName(declaration).line() <= line
                    && !(declaration instanceof SosDeclaration))
        .forEach(this::add);
    add(
        ATTRIBUTES.getOrDefault(new Tokens(text, start).following().text(), List.of()),
        CompletionItemKind.Keyword);
    add(Builtin.labels(), CompletionItemKind.Function);
    add(OPERATORS, CompletionItemKind.Keyword);
  }

  /** An unfinished last statement goes on past its last token. */
  private static int statementStart(String text, Sections sections, int offset) {
    List<StatementSpan> all = sections.statements();
    return sections
        .statementFrom(offset)
        .or(
            () ->
                all.stream()
                    .skip(Math.max(all.size() - 1, 0))
                    .filter(last -> text.charAt(last.end() - 1) != ';')
                    .findFirst())
        .map(StatementSpan::start)
        .orElse(offset);
  }

  private static boolean isInCommentOrString(String text, Sections sections, int offset) {
    int from =
        sections.statements().stream()
            .mapToInt(StatementSpan::start)
            .filter(start -> start < offset)
            .max()
            .orElse(0);
    Tokens token = new Tokens(text, from);
    while (token.end() < offset) {
      token.next();
    }
    return switch (token.kind()) {
      case LINE_COMMENT -> true;
      case BLOCK_COMMENT, STRING -> offset < token.end();
      default -> false;
    };
  }

  private void add(Declaration declaration) {
    CompletionItemKind kind =
        declaration instanceof SetDeclaration
            ? CompletionItemKind.Enum
            : declaration instanceof ParameterDeclaration
                ? CompletionItemKind.Constant
                : declaration instanceof VariableDeclaration
                    ? CompletionItemKind.Variable
                    : CompletionItemKind.Method;
    add(declaration.getName(), kind).setDetail(Outline.summary(declaration));
  }

  private void add(Collection<String> labels, CompletionItemKind kind) {
    labels.forEach(label -> add(label, kind));
  }

  private CompletionItem add(String label, CompletionItemKind kind) {
    CompletionItem item = new CompletionItem(label);
    item.setKind(kind);
    item.setSortText(String.format(Locale.ROOT, "%06d", items.size()));
    items.putIfAbsent(label, item);
    return item;
  }
}
