package dev.taut.ide.feature;

import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Source;
import dev.taut.lang.syntax.TautLexer;
import dev.taut.lang.syntax.Tokens;
import dev.taut.lang.taut.Dummy;
import dev.taut.lang.taut.ParameterDeclaration;
import dev.taut.lang.taut.SetDeclaration;
import dev.taut.lang.taut.Symbol;
import dev.taut.lang.taut.VariableDeclaration;
import dev.taut.lang.typing.Builtin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensLegend;

/** Colours names by what they are, and the other tokens too, for clients without a grammar. */
public final class Colours {
  private static final List<String> TYPES =
      List.of(
          "keyword",
          "comment",
          "string",
          "number",
          "type",
          "property",
          "variable",
          "function",
          "parameter");

  private Colours() {}

  public static SemanticTokensLegend legend() {
    return new SemanticTokensLegend(TYPES, List.of("declaration"));
  }

  public static SemanticTokens of(ModelSnapshot model) {
    Source source = model.source();
    Map<Integer, Occurrences.Occurrence> names = new HashMap<>();
    model
        .occurrences()
        .all()
        .forEach(
            name -> names.put(source.offset(name.place().line(), name.place().column()), name));
    List<Integer> data = new ArrayList<>();
    Place last = Place.inLine("", 1, 1, 0);
    for (Tokens token = new Tokens(source.text(), 0);
        token.next() && token.start() < model.resource().sections().modelEnd(); ) {
      Occurrences.Occurrence name = names.get(token.start());
      int type = TYPES.indexOf(name == null ? typeOf(token) : typeOf(name.symbol()));
      Place whole = source.place(token.start(), token.end());
      // Not every client takes a token of several lines.
      for (int line = whole.line(); type >= 0 && line <= whole.endLine(); line++) {
        int start = Math.max(token.start(), source.offset(line, 1));
        int length = Math.min(token.end(), source.offset(line, Integer.MAX_VALUE)) - start;
        Place piece = source.place(start, start);
        if (length > 0) {
          data.addAll(
              List.of(
                  line - last.line(),
                  piece.column() - (line == last.line() ? last.column() : 1),
                  length,
                  type,
                  name != null && name.declares() ? 1 : 0));
          last = piece;
        }
      }
    }
    return new SemanticTokens(data);
  }

  private static String typeOf(Tokens token) {
    return switch (token.kind()) {
      case LINE_COMMENT, BLOCK_COMMENT -> "comment";
      case STRING -> "string";
      case NUMBER -> "number";
      case WORD ->
          TautLexer.keywords().contains(token.text()) || Builtin.named(token.text()).isPresent()
              ? "keyword"
              : "";
      default -> token.is("s.t.") ? "keyword" : "";
    };
  }

  private static String typeOf(Symbol symbol) {
    if (symbol instanceof SetDeclaration) {
      return "type";
    } else if (symbol instanceof ParameterDeclaration) {
      return "property";
    } else if (symbol instanceof VariableDeclaration) {
      return "variable";
    }
    return symbol instanceof Dummy ? "parameter" : "function";
  }
}
