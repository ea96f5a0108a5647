package dev.taut.lang.typing;

import dev.taut.lang.diagnostic.Code;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.diagnostic.Limits;
import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.scoping.Entry;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Braces;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Model;
import dev.taut.lang.taut.SetDeclaration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.ecore.EObject;

/** What the type check found out about a model. */
public final class Types {
  final Map<Expression, Type> ofExpression = new HashMap<>();
  final Map<Declaration, Integer> subscripts = new HashMap<>();
  final Map<SetDeclaration, Integer> dimensions = new HashMap<>();
  private final List<Finding> findings = new ArrayList<>();

  private Types() {}

  public static Types check(Model model) {
    Types types = new Types();
    new StatementCheck(types).run(model);
    return types;
  }

  public List<Finding> findings() {
    return findings;
  }

  public Type of(Expression expression) {
    return ofExpression.getOrDefault(expression, Type.UNKNOWN);
  }

  /** How many subscripts a member has; negative if an error hides it. */
  public int subscripts(Declaration declaration) {
    return subscripts.getOrDefault(declaration, -1);
  }

  /** The length of the set's tuples. */
  public int dimension(SetDeclaration set) {
    return dimensions.getOrDefault(set, 1);
  }

  /** Whether the braces list members, rather than being an indexing expression. */
  public boolean isLiteral(Braces braces) {
    if (braces.getEntries().isEmpty()) {
      return true;
    }
    Expression first = braces.getEntries().get(0);
    return Entry.of(first).items().isEmpty()
        && !of(first).is(Type.Kind.SET)
        && !of(first).is(Type.Kind.UNKNOWN);
  }

  void report(EObject part, String message) {
    report(Places.of(part), message);
  }

  void report(Place place, String message) {
    if (findings.size() < 5 * Limits.ERRORS) {
      findings.add(Finding.of(Code.TYPE_ERROR, place, message));
    }
  }
}
