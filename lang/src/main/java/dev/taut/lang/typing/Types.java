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

  /**
   * How many entries of the braces are sets. The rest list the members of one more set, as in
   * {@code {1, 2}} and {@code {I, 1, 2}}.
   */
  public int setEntries(Braces braces) {
    int count = 0;
    while (count < braces.getEntries().size() && !isListed(braces.getEntries().get(count))) {
      count++;
    }
    return count;
  }

  boolean isListed(Expression entry) {
    return Entry.of(entry).items().isEmpty()
        && !of(entry).is(Type.Kind.SET)
        && !of(entry).is(Type.Kind.UNKNOWN);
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
