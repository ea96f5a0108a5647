package dev.taut.lang.always;

import dev.taut.lang.taut.Attribute;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Relator;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.typing.Declarations;
import dev.taut.lang.typing.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What is known of a term whatever the data. A value that breaks its declaration is an error
 * wherever it is used, so this holds for every term that a row evaluates.
 */
final class DeclaredRanges {
  private final Algebra algebra;
  private final Map<Term, List<Term>> known = new HashMap<>();

  DeclaredRanges(Types types) {
    algebra = new Algebra(types);
  }

  /** Guards that hold. */
  List<Term> of(Term term) {
    return known.computeIfAbsent(term, this::find);
  }

  private List<Term> find(Term term) {
    Polynomial value = term.asPolynomial();
    List<Term> guards = new ArrayList<>();
    Declaration declaration = term.declaration;
    if (declaration != null && !Declarations.has(declaration, Trait.SYMBOLIC)) {
      for (Attribute attribute : Declarations.attributes(declaration)) {
        guards.addAll(demands(attribute, declaration, term));
      }
    }
    switch (term.head) {
      case "@abs", "@card", "@exp", "@length", "@sqrt", "@LESS", "@Infinity" ->
          guards.add(Guards.compare(value, Relator.AT_LEAST, Polynomial.ZERO));
      case "@max", "@min" -> {
        Relator relator = term.head.equals("@max") ? Relator.AT_LEAST : Relator.AT_MOST;
        term.parts.forEach(part -> guards.add(Guards.compare(value, relator, part.asPolynomial())));
      }
      default -> {}
    }
    return guards;
  }

  private List<Term> demands(Attribute attribute, Declaration declaration, Term member) {
    Polynomial value = member.asPolynomial();
    try {
      return switch (attribute.getKind()) {
        case BINARY ->
            List.of(
                Guards.compare(value, Relator.AT_LEAST, Polynomial.ZERO),
                Guards.compare(value, Relator.AT_MOST, Polynomial.ONE));
        case IN ->
            attribute.getValue() == null
                ? List.of()
                : algebra
                    .inside(declaration, member.parts)
                    .membership(List.of(member), attribute.getValue());
        case BELOW, AT_MOST, EQUAL, AT_LEAST, ABOVE, UNEQUAL, DEFINITION -> {
          Polynomial limit = algebra.inside(declaration, member.parts).number(attribute.getValue());
          Trait kind = attribute.getKind() == Trait.DEFINITION ? Trait.EQUAL : attribute.getKind();
          yield List.of(Guards.compare(value, Relator.valueOf(kind.name()), limit));
        }
        default -> List.of();
      };
    } catch (Intractable unknown) {
      return List.of();
    }
  }
}
