package dev.taut.lang.syntax;

import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.taut.Dummy;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.Symbol;
import dev.taut.lang.taut.TautPackage;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** Finds the parts of a model in its text. */
public final class Places {
  private static final int LONGEST_EXCERPT = 40;

  private Places() {}

  public static Place of(EObject part) {
    return of(
        part, NodeModelUtils.findActualNodeFor(part instanceof Dummy ? part.eContainer() : part));
  }

  /** The place of one feature's text, or of the whole part if it has none. */
  public static Place of(EObject part, EStructuralFeature feature, int index) {
    List<INode> nodes = NodeModelUtils.findNodesForFeature(part, feature);
    return index < nodes.size() ? of(part, nodes.get(index)) : of(part);
  }

  /** Where a declaration or a dummy index is named. */
  public static Place ofName(Symbol symbol) {
    return symbol instanceof Dummy ? of(symbol) : of(symbol, TautPackage.Literals.SYMBOL__NAME, 0);
  }

  /** The place of a reference's name, without its subscripts. */
  public static Place ofTarget(Reference reference) {
    return of(reference, TautPackage.Literals.REFERENCE__TARGET, 0);
  }

  /** The name as it is written, whether or not it is declared. */
  public static String writtenName(Reference reference) {
    return NodeModelUtils.getTokenText(
        NodeModelUtils.findNodesForFeature(reference, TautPackage.Literals.REFERENCE__TARGET)
            .get(0));
  }

  /** The part's text in one line, without comments. */
  public static String text(EObject part) {
    return NodeModelUtils.getTokenText(NodeModelUtils.findActualNodeFor(part));
  }

  /** The part's text in backquotes, shortened to fit in a message. */
  public static String excerpt(EObject part) {
    String text = text(part);
    return "`"
        + (text.length() > LONGEST_EXCERPT ? text.substring(0, LONGEST_EXCERPT) + "..." : text)
        + "`";
  }

  private static Place of(EObject part, INode node) {
    return TautResource.of(part).source().place(node.getOffset(), node.getEndOffset());
  }
}
