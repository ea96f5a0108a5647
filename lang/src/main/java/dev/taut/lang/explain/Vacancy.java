package dev.taut.lang.explain;

import dev.taut.lang.diagnostic.ModelError;
import dev.taut.lang.scoping.Entry;
import dev.taut.lang.syntax.Places;
import dev.taut.lang.taut.Braces;
import dev.taut.lang.taut.Conditional;
import dev.taut.lang.taut.ConstraintDeclaration;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.Dummy;
import dev.taut.lang.taut.Expression;
import dev.taut.lang.taut.Iterated;
import dev.taut.lang.taut.ParameterDeclaration;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.taut.Relation;
import dev.taut.lang.taut.Relator;
import dev.taut.lang.taut.Symbol;
import dev.taut.lang.taut.Trait;
import dev.taut.lang.trace.Presence;
import dev.taut.lang.trace.Provenance;
import dev.taut.lang.typing.Declarations;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;

/**
 * A condition that only useless members of a declaration fail, for the present data: redundant
 * rows, or variables that their one row in some constraint holds at zero.
 *
 * @param constraint in whose indices the condition is written
 * @param variable its reference to the variable; null if the constraint's rows are meant
 * @param count how many members fail
 */
record Vacancy(
    ConstraintDeclaration constraint, Presence presence, @Nullable Reference variable, int count) {
  private static final int MOST_TRIALS = 4;

  /** One that leaves out most of the declaration, by the zero or the condition that is to blame. */
  static Optional<Vacancy> of(Origins origins, Root root, Provenance provenance) {
    Cause cause = root.cause;
    if (!cause.isZero() && cause.condition() == null) {
      return Optional.empty();
    }
    Group group = root.bundle.group;
    Group rows = origins.group(Kind.ROW, cause.row());
    if (!(rows.declaration() instanceof ConstraintDeclaration constraint)
        || constraint.getDomain() == null
        || rows.count() != group.count()) {
      return Optional.empty();
    }
    Reference variable = group.kind() == Kind.ROW ? null : onlyUse(constraint, group.declaration());
    if (variable == null && group.kind() != Kind.ROW) {
      return Optional.empty();
    }
    IntPredicate isUseless = useless(origins.problem(), root.bundle);
    return candidates(constraint, cause)
        .limit(MOST_TRIALS)
        .map(
            test ->
                new Vacancy(
                    constraint,
                    test,
                    variable,
                    failures(rows, provenance.passes(constraint, test), isUseless)))
        .filter(found -> 2 * found.count > rows.count())
        .findFirst();
  }

  /** Whether a member fails exactly where the parameter is zero. */
  boolean isAboutZeroOf(ParameterDeclaration parameter) {
    Expression test = presence.test();
    if (test == null) {
      test = presence.sums().get(presence.sums().size() - 1).getCondition();
    }
    if (test instanceof Relation relation
        && relation.getOperator() == Relator.UNEQUAL
        && Places.text(relation.getRight()).equals("0")) {
      test = relation.getLeft();
    }
    return test instanceof Reference use && use.getTarget().equals(parameter);
  }

  /** How many rows fail the test; none if one of them is needed. */
  private static int failures(Group rows, IntPredicate passes, IntPredicate isUseless) {
    int count = 0;
    try {
      for (int row = rows.first(); row < rows.first() + rows.count(); row++) {
        if (!passes.test(row)) {
          if (!isUseless.test(row)) {
            return 0;
          }
          count++;
        }
      }
    } catch (ModelError undefined) {
      // The model reads this parameter only under a condition, and some rows lack the member.
      return 0;
    }
    return count;
  }

  private static IntPredicate useless(Problem problem, Bundle bundle) {
    BitSet claimed = new BitSet();
    boolean isOnRows = bundle.group.kind() == Kind.ROW;
    bundle.claims.forEach(
        claim -> claimed.set(claim.member(), isOnRows || claim.fixedValue() == 0));
    SparseMatrix matrix = problem.byRow();
    return isOnRows
        ? claimed::get
        : row ->
            matrix.length(row) == 1
                && claimed.get(matrix.index(matrix.start(row)))
                && problem.rowLower(row) <= 0
                && problem.rowUpper(row) >= 0;
  }

  /**
   * The reference to a variable, if there is one, and its subscripts are the row's in some order.
   */
  private static @Nullable Reference onlyUse(
      ConstraintDeclaration constraint, @Nullable Declaration variable) {
    List<Reference> uses =
        references(constraint).filter(use -> use.getTarget().equals(variable)).toList();
    if (uses.size() != 1) {
      return null;
    }
    List<Symbol> subscripts =
        uses.get(0).getSubscripts().stream()
            .<Symbol>map(item -> item instanceof Reference index ? index.getTarget() : constraint)
            .toList();
    List<Dummy> indices = indices(constraint.getDomain());
    boolean matches =
        !indices.isEmpty()
            && subscripts.size() == indices.size()
            && subscripts.containsAll(indices);
    return matches ? uses.get(0) : null;
  }

  /** The indices that a domain declares, if they name every subscript; else none. */
  static List<Dummy> indices(Braces domain) {
    List<Dummy> indices = new ArrayList<>();
    for (Expression written : domain.getEntries()) {
      List<Expression> items = Entry.of(written).items();
      if (items.isEmpty()) {
        return List.of();
      }
      items.stream().map(Entry::declaredBy).filter(Objects::nonNull).forEach(indices::add);
    }
    return indices;
  }

  private static Stream<Presence> candidates(ConstraintDeclaration constraint, Cause cause) {
    if (!cause.isZero()) {
      return Stream.of(new Presence(List.of(), cause.condition()));
    }
    ParameterDeclaration zero = cause.data().get(0).parameter();
    return references(constraint)
        .filter(use -> !EcoreUtil.isAncestor(constraint.getDomain(), use))
        .filter(use -> use.getTarget().equals(zero) || isComputedFrom(use.getTarget(), zero))
        .flatMap(use -> around(use).stream());
  }

  private static boolean isComputedFrom(Symbol derived, ParameterDeclaration source) {
    return derived instanceof ParameterDeclaration parameter
        && !Declarations.has(parameter, Trait.SYMBOLIC)
        && references(parameter).anyMatch(use -> use.getTarget().equals(source));
  }

  /** That the parameter is not zero, or else the condition that it stands in. */
  private static Optional<Presence> around(Reference use) {
    List<Braces> sums = new ArrayList<>();
    Expression test = use;
    for (EObject part = use; part instanceof Expression; part = part.eContainer()) {
      EObject parent = part.eContainer();
      if (parent instanceof Conditional choice && part.equals(choice.getCondition())) {
        sums.clear();
        test = choice.getCondition();
      } else if (parent instanceof Iterated sum) {
        if (part.equals(sum.getDomain())) {
          sums.clear();
          test = null;
        }
        sums.add(0, sum.getDomain());
      }
    }
    return test == null && sums.get(sums.size() - 1).getCondition() == null
        ? Optional.empty()
        : Optional.of(new Presence(sums, test));
  }

  static Stream<Reference> references(EObject part) {
    return EcoreUtil2.eAllOfType(part, Reference.class).stream();
  }
}
