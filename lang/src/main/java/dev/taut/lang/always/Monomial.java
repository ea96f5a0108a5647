package dev.taut.lang.always;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A product of powers of terms, summed over all values of some indices that meet some {@link
 * Guards}. Without indices it is the product, or zero if a guard fails.
 *
 * <p>The indices of a <em>closed</em> monomial are numbered as they occur, so equal sums have equal
 * texts. Those of an <em>open</em> one are fresh, so that its parts can be used elsewhere.
 */
final class Monomial implements Comparable<Monomial> {
  static final Monomial ONE = new Monomial(List.of(), new TreeSet<>(), new TreeMap<>());
  private static final int MOST_HEIGHT = 4;

  final List<Term> indices;
  final SortedSet<Term> guards;
  final SortedMap<Term, Integer> powers;
  private final String text;

  private Monomial(List<Term> indices, SortedSet<Term> guards, SortedMap<Term, Integer> powers) {
    this.indices = indices;
    this.guards = guards;
    this.powers = powers;
    this.text = List.of(powers, indices, guards).toString();
  }

  static Monomial of(Term factor, int power) {
    return new Monomial(List.of(), ONE.guards, new TreeMap<>(Map.of(factor, power)));
  }

  /** How many values of these fresh indices meet the guards. It is open. */
  static Monomial count(List<Term> indices, Collection<Term> guards) {
    return new Monomial(indices, new TreeSet<>(guards), ONE.powers);
  }

  boolean isPlain() {
    return indices.isEmpty() && guards.isEmpty();
  }

  boolean hasVariable() {
    return powers.keySet().stream().anyMatch(Term::isVariable);
  }

  List<Term> variables() {
    return powers.keySet().stream().filter(Term::isVariable).toList();
  }

  /** The factors, then the guards. */
  List<Term> terms() {
    List<Term> terms = new ArrayList<>(powers.keySet());
    terms.addAll(guards);
    return terms;
  }

  int height() {
    int height = 0;
    for (Term term : terms()) {
      height = Math.max(height, term.height);
    }
    return indices.isEmpty() ? height : height + 1;
  }

  /** The product of two open monomials, which is open. */
  Monomial times(Monomial other) {
    List<Term> both = new ArrayList<>(indices);
    both.addAll(other.indices);
    SortedSet<Term> allGuards = new TreeSet<>(guards);
    allGuards.addAll(other.guards);
    SortedMap<Term, Integer> product = new TreeMap<>(powers);
    other.powers.forEach((factor, power) -> multiply(product, factor, power));
    return new Monomial(both, allGuards, product);
  }

  /** The quotient of the two products alone. */
  Monomial over(Monomial other) {
    SortedMap<Term, Integer> quotient = new TreeMap<>(powers);
    other.powers.forEach((factor, power) -> multiply(quotient, factor, -power));
    return new Monomial(List.of(), ONE.guards, quotient);
  }

  Monomial opened() {
    Map<Term, Term> names = new HashMap<>();
    for (Term index : indices) {
      names.put(index, Term.freshIndex());
    }
    return with(names);
  }

  /** The names hold the height, so that an inner sum never captures an index of an outer one. */
  Monomial closed() {
    if (indices.isEmpty()) {
      return this;
    }
    int height = height();
    if (height > MOST_HEIGHT) {
      throw new Intractable();
    }
    Map<Term, Term> names = new HashMap<>();
    for (Term index : indicesAsTheyOccur()) {
      names.put(index, Term.index("#" + height + "." + names.size()));
    }
    Monomial named = with(names);
    return new Monomial(List.copyOf(new TreeSet<>(named.indices)), named.guards, named.powers);
  }

  /** Replaces indices, its own too. */
  Monomial with(Map<Term, Term> values) {
    if (values.isEmpty()) {
      return this;
    }
    SortedSet<Term> newGuards = new TreeSet<>();
    guards.forEach(guard -> newGuards.add(guard.with(values)));
    SortedMap<Term, Integer> newPowers = new TreeMap<>();
    powers.forEach((factor, power) -> multiply(newPowers, factor.with(values), power));
    return new Monomial(
        indices.stream().map(index -> index.with(values)).toList(), newGuards, newPowers);
  }

  /** The terms are read in an order that does not depend on the indices' present names. */
  private Set<Term> indicesAsTheyOccur() {
    Set<Term> order = new LinkedHashSet<>();
    if (indices.size() > 1) {
      Map<Term, Term> blank = new HashMap<>();
      indices.forEach(index -> blank.put(index, Term.index("")));
      Map<Term, Term> blanked = new HashMap<>();
      terms().forEach(term -> blanked.put(term, term.with(blank)));
      for (Set<Term> terms : List.of(powers.keySet(), guards)) {
        terms.stream()
            .sorted(Comparator.comparing(term -> blanked.getOrDefault(term, term)))
            .forEachOrdered(term -> term.visit(order::add));
      }
      order.retainAll(indices);
    }
    order.addAll(indices);
    return order;
  }

  private static void multiply(SortedMap<Term, Integer> product, Term factor, int power) {
    if (product.merge(factor, power, Integer::sum) == 0) {
      product.remove(factor);
    }
  }

  @Override
  public int compareTo(Monomial other) {
    return text.compareTo(other.text);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Monomial monomial && text.equals(monomial.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  @Override
  public String toString() {
    return text;
  }
}
