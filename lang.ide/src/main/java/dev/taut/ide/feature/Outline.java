package dev.taut.ide.feature;

import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.syntax.Sections;
import dev.taut.lang.syntax.Source;
import dev.taut.lang.syntax.Tokens;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.ObjectiveDeclaration;
import dev.taut.lang.taut.ParameterDeclaration;
import dev.taut.lang.taut.SetDeclaration;
import dev.taut.lang.taut.VariableDeclaration;
import dev.taut.lang.typing.Declarations;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.FoldingRange;
import org.eclipse.lsp4j.FoldingRangeKind;
import org.eclipse.lsp4j.SymbolKind;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** The declarations of a model as a list, and the stretches that fold. */
public final class Outline {
  private Outline() {}

  public static List<DocumentSymbol> symbols(ModelSnapshot model) {
    return model.declarations().stream()
        .map(
            declaration ->
                new DocumentSymbol(
                    declaration.getName(),
                    kind(declaration),
                    Ranges.of(Places.of(declaration)),
                    Ranges.of(Places.ofName(declaration)),
                    summary(declaration)))
        .toList();
  }

  /** Statements, data blocks and block comments of more than one line. */
  public static List<FoldingRange> folds(Source source) {
    List<FoldingRange> folds = new ArrayList<>();
    Sections sections = new Sections(source.text());
    sections
        .statements()
        .forEach(
            statement ->
                fold(
                    source.place(statement.start(), statement.end()),
                    FoldingRangeKind.Region,
                    folds));
    int blockStart = -1;
    for (Tokens token = new Tokens(source.text(), 0); token.next(); ) {
      if (token.kind() == Tokens.Kind.BLOCK_COMMENT) {
        fold(source.place(token.start(), token.end()), FoldingRangeKind.Comment, folds);
      } else if (token.start() >= sections.modelEnd() && !token.isHidden()) {
        blockStart = blockStart < 0 ? token.start() : blockStart;
        if (token.is(";")) {
          fold(source.place(blockStart, token.end()), FoldingRangeKind.Region, folds);
          blockStart = -1;
        }
      }
    }
    return folds;
  }

  /** Such as {@code parameter {i in I}}. */
  static String summary(Declaration declaration) {
    String domain =
        declaration.getDomain() == null
            ? ""
            : " "
                + NodeModelUtils.getTokenText(
                    NodeModelUtils.findActualNodeFor(declaration.getDomain()));
    return Declarations.kind(declaration) + domain;
  }

  private static void fold(Place place, String kind, List<FoldingRange> folds) {
    if (place.endLine() > place.line()) {
      FoldingRange fold = new FoldingRange(place.line() - 1, place.endLine() - 1);
      fold.setKind(kind);
      folds.add(fold);
    }
  }

  private static SymbolKind kind(Declaration declaration) {
    if (declaration instanceof SetDeclaration) {
      return SymbolKind.Enum;
    } else if (declaration instanceof ParameterDeclaration) {
      return SymbolKind.Constant;
    } else if (declaration instanceof VariableDeclaration) {
      return SymbolKind.Variable;
    }
    return declaration instanceof ObjectiveDeclaration ? SymbolKind.Function : SymbolKind.Method;
  }
}
