package dev.taut.lang.always;

import dev.taut.lang.taut.Braces;
import dev.taut.lang.taut.ConstraintDeclaration;
import dev.taut.lang.taut.Relator;
import dev.taut.lang.typing.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;

/**
 * Any one row of a constraint.
 *
 * @param indices its subscripts
 * @param guards where the constraint has a row with them
 * @param slacks what the row keeps from being negative: one for each side
 */
record GenericRow(
    ConstraintDeclaration constraint,
    List<Term> indices,
    List<Term> guards,
    List<Polynomial> slacks) {

  static GenericRow of(ConstraintDeclaration constraint, Types types, IntFunction<Term> subscript) {
    Algebra algebra = new Algebra(types);
    List<Term> indices = new ArrayList<>();
    Braces domain = constraint.getDomain();
    List<Term> guards =
        domain == null
            ? List.of()
            : algebra.enter(
                domain,
                () -> {
                  indices.add(subscript.apply(indices.size()));
                  return indices.get(indices.size() - 1);
                });
    List<Polynomial> sides = constraint.getSides().stream().map(algebra::number).toList();
    List<Polynomial> slacks = new ArrayList<>();
    for (int k = 1; k < sides.size(); k++) {
      Relator relator = constraint.getRelations().get(k - 1);
      Polynomial rise = sides.get(k).minus(sides.get(k - 1));
      if (relator != Relator.AT_LEAST) {
        slacks.add(rise);
      }
      if (relator != Relator.AT_MOST) {
        slacks.add(rise.negated());
      }
    }
    return new GenericRow(constraint, indices, guards, slacks);
  }

  /** The factors of all monomials, with the variables first. */
  List<Term> factors() {
    List<Term> factors = new ArrayList<>();
    for (Polynomial slack : slacks) {
      for (Monomial monomial : slack.coefficients().keySet()) {
        monomial.powers.keySet().forEach(f -> factors.add(f.isVariable() ? 0 : factors.size(), f));
      }
    }
    return factors;
  }

  Set<String> variables() {
    Set<String> names = new TreeSet<>();
    factors().stream().filter(Term::isVariable).forEach(variable -> names.add(variable.head));
    return names;
  }
}
