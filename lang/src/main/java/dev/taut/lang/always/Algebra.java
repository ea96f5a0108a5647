package dev.taut.lang.always;

import dev.taut.lang.scoping.Entry;
import dev.taut.lang.taut.Arithmetic;
import dev.taut.lang.taut.Attribute;
import dev.taut.lang.taut.Braces;
import dev.taut.lang.taut.Call;
import dev.taut.lang.taut.Concatenation;
import dev.taut.lang.taut.Conditional;
import dev.taut.lang.taut.Conjunction;
import dev.taut.lang.taut.Cross;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Disjunction;
import dev.taut.lang.taut.Dummy;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Iterated;
import dev.taut.lang.taut.Iteration;
import dev.taut.lang.taut.Negation;
import dev.taut.lang.taut.NumberLiteral;
import dev.taut.lang.taut.Operator;
import dev.taut.lang.taut.Parentheses;
import dev.taut.lang.taut.Range;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.Relation;
import dev.taut.lang.taut.Relator;
import dev.taut.lang.taut.SetOperation;
import dev.taut.lang.taut.SetOperator;
import dev.taut.lang.taut.Signed;
import dev.taut.lang.taut.StringLiteral;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.typing.Declarations;
import dev.taut.lang.typing.Type;
import dev.taut.lang.typing.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.eclipse.emf.ecore.EObject;

/**
 * Turns expressions into polynomials and guards, with given values for the dummy indices. It throws
 * {@link Intractable} at anything that it does not know.
 */
final class Algebra {
  static final Term INFINITY = Term.of("@Infinity", List.of());

  /** Functions whose value depends on their arguments alone. */
  private static final Set<String> PURE =
      Set.of(
          ("abs atan card ceil cos exp floor length log log10 max min round sin sqrt str2time"
                  + " substr tan time2str trunc")
              .split(" "));

  /** How many declarations deep a set is unfolded. */
  private static final int MOST_DEPTH = 3;

  private final Types types;
  private final Map<Dummy, Term> values = new HashMap<>();
  private final int depth;

  Algebra(Types types) {
    this(types, 0);
  }

  private Algebra(Types types, int depth) {
    this.types = types;
    this.depth = depth;
  }

  static boolean isPure(Call call) {
    return PURE.contains(call.getFunction());
  }

  /** The scope of a declaration's attributes, for one member. */
  Algebra inside(Declaration declaration, List<Term> subscripts) {
    Algebra scope = new Algebra(types, depth + 1);
    Iterator<Term> next = subscripts.iterator();
    Braces domain = declaration.getDomain();
    for (Expression written : domain == null ? List.<Expression>of() : domain.getEntries()) {
      scope.bind(written, next::next);
    }
    return scope;
  }

  /** Gives each new index of the domain a value, and tells when these are in the domain. */
  List<Term> enter(Braces domain, Supplier<Term> nextValue) {
    List<Term> guards = new ArrayList<>();
    for (Expression written : domain.getEntries()) {
      guards.addAll(membership(bind(written, nextValue), Entry.of(written).set()));
    }
    if (domain.getCondition() != null) {
      guards.addAll(condition(domain.getCondition()));
    }
    return guards;
  }

  Polynomial number(Expression expression) {
    if (expression instanceof NumberLiteral literal) {
      double value = Double.parseDouble(literal.getText());
      return Double.isFinite(value) ? Polynomial.of(Ratio.of(value)) : INFINITY.asPolynomial();
    } else if (expression instanceof Signed signed) {
      Polynomial operand = number(signed.getOperand());
      return signed.isNegative() ? operand.negated() : operand;
    } else if (expression instanceof Parentheses brackets && brackets.getItems().size() == 1) {
      return number(brackets.getItems().get(0));
    } else if (expression instanceof Arithmetic chain) {
      Polynomial value = number(chain.getOperands().get(0));
      for (int k = 1; k < chain.getOperands().size(); k++) {
        value = apply(chain.getOperators().get(k - 1), value, number(chain.getOperands().get(k)));
      }
      return value;
    } else if (expression instanceof Iterated sum && sum.getOperator() == Iteration.SUM) {
      Monomial domain = count(sum.getDomain());
      return number(sum.getBody()).times(domain);
    } else if (expression instanceof Conditional choice && isNumeric(choice)) {
      List<Term> test = condition(choice.getCondition());
      Polynomial otherwise = choice.getElse() == null ? Polynomial.ZERO : number(choice.getElse());
      return number(choice.getThen())
          .times(Monomial.count(List.of(), test))
          .plus(otherwise.times(Monomial.count(List.of(), List.of(Guards.not(test)))));
    } else if (expression instanceof Reference reference) {
      return member(reference).asPolynomial();
    } else if (types.of(expression).is(Type.Kind.LINEAR)) {
      throw new Intractable();
    }
    return whole(expression).asPolynomial();
  }

  /** Guards that hold together exactly where the items are a tuple of the set. */
  List<Term> membership(List<Term> items, Expression set) {
    List<Term> guards = new ArrayList<>();
    Iterator<Term> next = items.iterator();
    if (types.of(set).dimension() != items.size()) {
      throw new Intractable();
    } else if (set instanceof Parentheses brackets) {
      return membership(items, brackets.getItems().get(0));
    } else if (set instanceof Braces braces && isDomain(braces)) {
      return enter(braces, next::next);
    } else if (set instanceof Range range && range.getStep() == null) {
      Polynomial item = next.next().asPolynomial();
      Polynomial from = number(range.getFrom());
      guards.add(Guards.isWhole(item.minus(from)));
      guards.add(Guards.compare(item, Relator.AT_LEAST, from));
      guards.add(Guards.compare(item, Relator.AT_MOST, number(range.getTo())));
    } else if (set instanceof Cross product) {
      product.getOperands().forEach(of -> guards.addAll(membership(take(of, next::next), of)));
    } else if (set instanceof SetOperation chain && isNarrowing(chain)) {
      for (int k = 0; k < chain.getOperands().size(); k++) {
        List<Term> inside = membership(items, chain.getOperands().get(k));
        boolean excludes = k > 0 && chain.getOperators().get(k - 1) == SetOperator.DIFF;
        guards.addAll(excludes ? List.of(Guards.not(inside)) : inside);
      }
    } else {
      Term term = term(set);
      List<Term> parts = new ArrayList<>(items);
      parts.add(term);
      guards.add(Term.of("@in", parts));
      return term.declaration == null || depth >= MOST_DEPTH
          ? guards
          : unfolded(guards.get(0), items, inside(term.declaration, term.parts), term.declaration);
    }
    return guards;
  }

  /** A member of a set is in its supersets too, and a computed set is what it is computed from. */
  private static List<Term> unfolded(Term isIn, List<Term> items, Algebra scope, Declaration set) {
    List<Term> guards = new ArrayList<>(List.of(isIn));
    for (Attribute attribute : Declarations.attributes(set)) {
      try {
        if (attribute.getKind() == Trait.DEFINITION) {
          return scope.membership(items, attribute.getValue());
        } else if (attribute.getKind() == Trait.WITHIN) {
          guards.addAll(scope.membership(items, attribute.getValue()));
        }
      } catch (Intractable unknown) {
        return guards;
      }
    }
    return guards;
  }

  /** Guards that hold together exactly where the condition does. */
  private List<Term> condition(Expression expression) {
    if (expression instanceof Parentheses brackets) {
      return condition(brackets.getItems().get(0));
    } else if (expression instanceof Conjunction all) {
      return all.getOperands().stream().flatMap(part -> condition(part).stream()).toList();
    } else if (expression instanceof Disjunction any) {
      return List.of(
          Guards.not(any.getOperands().stream().map(part -> Guards.not(condition(part))).toList()));
    } else if (expression instanceof Negation negation) {
      return List.of(Guards.not(condition(negation.getOperand())));
    } else if (expression instanceof Relation relation && relation.getOperator() == Relator.IN) {
      List<Expression> items =
          relation.getLeft() instanceof Parentheses tuple
              ? tuple.getItems()
              : List.of(relation.getLeft());
      List<Term> inside = membership(terms(items), relation.getRight());
      return relation.isNegated() ? List.of(Guards.not(inside)) : inside;
    } else if (expression instanceof Relation order && order.getOperator() != Relator.WITHIN) {
      return List.of(
          Guards.compare(number(order.getLeft()), order.getOperator(), number(order.getRight())));
    }
    return List.of(
        types.of(expression).is(Type.Kind.LOGICAL)
            ? whole(expression)
            : Guards.compare(number(expression), Relator.UNEQUAL, Polynomial.ZERO));
  }

  private Term term(Expression expression) {
    if (types.of(expression).is(Type.Kind.LOGICAL)) {
      return Guards.all(condition(expression));
    }
    return expression instanceof Reference reference
        ? member(reference)
        : number(expression).asTerm();
  }

  private List<Term> terms(List<Expression> expressions) {
    List<Term> terms = new ArrayList<>();
    for (Expression expression : expressions) {
      terms.add(term(expression));
    }
    return terms;
  }

  private Term member(Reference reference) {
    if (reference.getTarget() instanceof Declaration target && reference.getSuffix() == null) {
      return Term.member(target, terms(reference.getSubscripts()));
    }
    Term value = values.get(reference.getTarget());
    if (value == null) {
      throw new Intractable();
    }
    return value;
  }

  /** An expression that is only ever compared with others as a whole. */
  private Term whole(Expression expression) {
    if (expression instanceof StringLiteral string) {
      return Term.of("'" + string.getValue().length() + ":" + string.getValue(), List.of());
    } else if (expression instanceof Iterated loop) {
      Monomial domain = count(loop.getDomain());
      return over(domain, loop.getOperator().name(), List.of(term(loop.getBody())));
    } else if (expression instanceof Braces braces && isDomain(braces)) {
      Monomial domain = count(braces);
      return over(domain, Iteration.SETOF.name(), domain.indices);
    }
    List<Term> parts = new ArrayList<>();
    for (EObject part : expression.eContents()) {
      parts.add(term((Expression) part));
    }
    return Term.of("@" + operation(expression), parts);
  }

  private static String operation(Expression expression) {
    if (expression instanceof Call call && isPure(call)) {
      return call.getFunction();
    } else if (expression instanceof SetOperation chain) {
      return chain.getOperators().toString();
    } else if (expression instanceof Relation within) {
      return within.isNegated() ? "not within" : "within";
    } else if (expression instanceof Concatenation
        || expression instanceof Parentheses
        || expression instanceof Conditional
        || expression instanceof Cross
        || expression instanceof Range
        || expression instanceof Braces) {
      return expression.eClass().getName();
    }
    throw new Intractable();
  }

  private static Term over(Monomial domain, String operation, List<Term> body) {
    Polynomial each = Term.of("@each", body).asPolynomial().times(domain);
    return Term.of("@" + operation, List.of(each.asTerm()));
  }

  private static Polynomial apply(Operator operator, Polynomial left, Polynomial right) {
    return switch (operator) {
      case ADD -> left.plus(right);
      case SUBTRACT -> left.minus(right);
      case MULTIPLY -> left.times(right);
      case DIVIDE -> left.times(right.inverse());
      default ->
          Term.of("@" + operator.name(), List.of(left.asTerm(), right.asTerm())).asPolynomial();
    };
  }

  private Monomial count(Braces domain) {
    List<Term> indices = new ArrayList<>();
    List<Term> guards =
        enter(
            domain,
            () -> {
              indices.add(Term.freshIndex());
              return indices.get(indices.size() - 1);
            });
    return Monomial.count(indices, guards);
  }

  /** Gives values to the new indices of an entry, and returns its whole tuple. */
  private List<Term> bind(Expression written, Supplier<Term> nextValue) {
    Entry entry = Entry.of(written);
    if (!types.of(entry.set()).is(Type.Kind.SET) || types.of(entry.set()).dimension() == 0) {
      throw new Intractable();
    } else if (entry.items().isEmpty()) {
      return take(entry.set(), nextValue);
    }
    for (Expression item : entry.items()) {
      Dummy dummy = Entry.declaredBy(item);
      if (dummy != null) {
        values.put(dummy, nextValue.get());
      }
    }
    return terms(entry.items());
  }

  private List<Term> take(Expression set, Supplier<Term> nextValue) {
    List<Term> tuple = new ArrayList<>();
    while (tuple.size() < types.of(set).dimension()) {
      tuple.add(nextValue.get());
    }
    return tuple;
  }

  private boolean isDomain(Braces braces) {
    return !braces.getEntries().isEmpty() && types.setEntries(braces) == braces.getEntries().size();
  }

  private boolean isNumeric(Expression expression) {
    return types.of(expression).is(Type.Kind.NUMBER) || types.of(expression).is(Type.Kind.LINEAR);
  }

  private static boolean isNarrowing(SetOperation chain) {
    return List.of(SetOperator.INTER, SetOperator.DIFF).containsAll(chain.getOperators());
  }
}
