package dev.taut.lang.scoping;

import dev.taut.lang.taut.Braces;
import dev.taut.lang.taut.Dummy;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Parentheses;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.Relation;
import dev.taut.lang.taut.Relator;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.jspecify.annotations.Nullable;

/**
 * One entry of an indexing expression: {@code S}, {@code i in S} or {@code (i, j + 1) in S}.
 *
 * @param items what stands before {@code in}; empty if the set stands alone
 */
public record Entry(List<Expression> items, Expression set) {
  public static Entry of(Expression entry) {
    if (entry instanceof Relation relation
        && relation.getOperator() == Relator.IN
        && !relation.isNegated()) {
      return new Entry(itemsOf(relation.getLeft()), relation.getRight());
    }
    return new Entry(List.of(), entry);
  }

  /** The components of a tuple, or else the expression alone. */
  public static List<Expression> itemsOf(Expression expression) {
    return expression instanceof Parentheses tuple ? tuple.getItems() : List.of(expression);
  }

  /** The dummy index that an item declares, or null if the item filters the set. */
  public static @Nullable Dummy declaredBy(Expression item) {
    return item instanceof Reference reference ? reference.getDeclared() : null;
  }

  /** The indexing expression whose dummy indices are visible in the rest of a part, if any. */
  public static @Nullable Braces domainOf(EObject part) {
    EStructuralFeature domain = part.eClass().getEStructuralFeature("domain");
    return domain == null ? null : (Braces) part.eGet(domain);
  }
}
