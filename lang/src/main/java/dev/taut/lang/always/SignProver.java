package dev.taut.lang.always;

import dev.taut.lang.taut.Declaration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Shows that a polynomial is never negative where some guards hold. While a monomial may be
 * negative, it looks for a smaller polynomial: with a factor replaced by one of its bounds, or with
 * a sum cut down to the part that cancels another. False only means that no proof was found.
 */
final class SignProver {
  private static final int MOST_STEPS = 300;
  private static final int MOST_NESTING = 4;

  /** A polynomial that is no greater than another, by the range of a term or by its sign. */
  private record Smaller(Polynomial value, @Nullable Term because) {}

  private final DeclaredRanges ranges;
  private final Ration ration;
  private final List<Declaration> used = new ArrayList<>();
  private final Set<Term> inQuestion = new HashSet<>();
  private int steps;

  SignProver(DeclaredRanges ranges, Ration ration) {
    this.ration = ration;
    this.ranges = ranges;
  }

  /** The declarations whose ranges the proofs so far have used. */
  Set<Declaration> used() {
    return new LinkedHashSet<>(used);
  }

  boolean holds(Term guard, Collection<Term> known) {
    if (known.contains(guard)) {
      return true;
    }
    return switch (guard.head) {
      case Guards.NONNEGATIVE, Guards.ZERO ->
          Guards.slacks(guard).stream().allMatch(slack -> isNonnegative(slack, known));
      case Guards.POSITIVE -> isPositive(Guards.compared(guard), known);
      case Guards.NONZERO ->
          isPositive(Guards.compared(guard), known)
              || isPositive(Guards.compared(guard).negated(), known);
      default -> false;
    };
  }

  boolean isPositive(Polynomial value, Collection<Term> known) {
    List<Term> guards = new ArrayList<>(known);
    value.coefficients().keySet().stream()
        .filter(Monomial::isPlain)
        .forEach(plain -> plain.powers.keySet().forEach(term -> guards.addAll(ranges.of(term))));
    return isNonnegative(value.minus(Polynomial.of(Ratio.of(1e-9))), known)
        || guards.stream()
            .filter(guard -> guard.head.equals(Guards.POSITIVE))
            .anyMatch(guard -> isNonnegative(value.minus(Guards.compared(guard)), known));
  }

  boolean isNonnegative(Polynomial value, Collection<Term> known) {
    return search(value, known, 2 * value.coefficients().size() + 2, new HashSet<>());
  }

  private boolean search(Polynomial value, Collection<Term> known, int depth, Set<String> seen) {
    ration.spend(1 + value.coefficients().size());
    int before = used.size();
    Monomial doubtful = null;
    for (Monomial monomial : value.coefficients().keySet()) {
      boolean comesFirst = doubtful == null || (monomial.hasVariable() && !doubtful.hasVariable());
      if (comesFirst && sign(monomial.opened(), known) != value.coefficient(monomial).sign()) {
        doubtful = monomial;
      }
    }
    if (doubtful == null) {
      return true;
    }
    if (depth > 0 && ++steps < MOST_STEPS && seen.add(value.toString())) {
      for (Smaller smaller : smaller(value, doubtful, known)) {
        used.subList(before, used.size()).clear();
        note(smaller.because);
        if (search(smaller.value, known, depth - 1, seen)) {
          return true;
        }
      }
    }
    used.subList(before, used.size()).clear();
    return false;
  }

  private List<Smaller> smaller(Polynomial value, Monomial doubtful, Collection<Term> known) {
    List<Smaller> found = new ArrayList<>();
    Ratio coefficient = value.coefficient(doubtful);
    for (Monomial other : value.coefficients().keySet()) {
      Ratio weight = value.coefficient(other);
      if (weight.sign() != coefficient.sign() && covers(other, weight.sign(), doubtful, known)) {
        Polynomial cut = value.without(other).plus(Polynomial.of(doubtful, weight));
        found.add(
            new Smaller(
                cut, other.terms().stream().filter(Term::isVariable).findFirst().orElse(null)));
      }
    }
    found.addAll(byBounds(value, doubtful, known));
    for (Monomial other : value.coefficients().keySet()) {
      // No bound brings in a variable, so only a doubtful constant can be met by another's bound.
      if (!other.equals(doubtful) && !doubtful.hasVariable()) {
        byBounds(value, other, known).stream()
            .filter(smaller -> !smaller.value.equals(value.without(other)))
            .forEach(found::add);
      }
    }
    return found;
  }

  /** Whether a sum of terms of this sign has all the terms of another among its own. */
  private boolean covers(Monomial larger, int sign, Monomial smaller, Collection<Term> known) {
    if (!heads(larger).equals(heads(smaller))) {
      return false;
    }
    Monomial all = larger.opened();
    Monomial some = smaller.opened();
    List<Term> where = both(known, some.guards);
    for (Map<Term, Term> match :
        Matchings.of(all.indices, all.powers.keySet(), some.powers.keySet(), some.indices)) {
      Monomial part = all.with(match);
      if (part.powers.equals(some.powers)
          && part.indices.containsAll(some.indices)
          && part.guards.stream().allMatch(guard -> holds(guard, where))) {
        return sign(all, known) == sign;
      }
    }
    return false;
  }

  /** Replaces a factor by the bound that makes the monomial smaller. */
  private List<Smaller> byBounds(Polynomial value, Monomial monomial, Collection<Term> known) {
    Monomial open = monomial.opened();
    Ratio coefficient = value.coefficient(monomial);
    List<Smaller> found = new ArrayList<>();
    for (Map.Entry<Term, Integer> power : open.powers.entrySet()) {
      Term factor = power.getKey();
      Monomial rest = open.times(Monomial.of(factor, -1));
      int direction = power.getValue() == 1 ? coefficient.sign() * sign(rest, known) : 0;
      for (Polynomial bound : bounds(factor, direction, both(known, open.guards))) {
        ration.spend(value.coefficients().size());
        Polynomial replaced = value.without(monomial).plus(bound.times(rest).times(coefficient));
        found.add(factor.isVariable() ? 0 : found.size(), new Smaller(replaced, factor));
      }
    }
    return found;
  }

  /** 1 if the open monomial is never negative, -1 if it is never positive, and else 0. */
  private int sign(Monomial open, Collection<Term> known) {
    List<Term> where = both(known, open.guards);
    int sign = 1;
    for (Map.Entry<Term, Integer> power : open.powers.entrySet()) {
      sign *= sign == 0 || power.getValue() % 2 == 0 ? 1 : sign(power.getKey(), where);
    }
    return sign;
  }

  private int sign(Term term, Collection<Term> known) {
    if (inQuestion.size() >= MOST_NESTING || steps >= MOST_STEPS || !inQuestion.add(term)) {
      return 0;
    }
    int sign = 0;
    if (term.head.equals("@POWER")) {
      sign = isNonnegative(term.parts.get(0).asPolynomial(), known) ? 1 : 0;
    } else if (bounds(term, 1, known).stream().anyMatch(low -> isNonnegative(low, known))) {
      sign = 1;
    } else if (bounds(term, -1, known).stream()
        .anyMatch(up -> isNonnegative(up.negated(), known))) {
      sign = -1;
    }
    inQuestion.remove(term);
    note(sign == 0 ? null : term);
    return sign;
  }

  /** Lower bounds for the direction 1, upper ones for -1, and none for 0. */
  private List<Polynomial> bounds(Term term, int direction, Collection<Term> known) {
    List<Polynomial> bounds = new ArrayList<>();
    if (term.bracketed != null) {
      return direction == 0 ? bounds : List.of(term.bracketed);
    }
    Monomial alone = Monomial.of(term, 1);
    for (Term guard : both(ranges.of(term), known)) {
      for (Polynomial slack : Guards.slacks(guard)) {
        Ratio coefficient = slack.coefficient(alone);
        if (coefficient.sign() * direction > 0) {
          bounds.add(slack.without(alone).times(coefficient.inverse().negated()));
        }
      }
    }
    return bounds;
  }

  private void note(@Nullable Term term) {
    if (term != null && term.declaration != null) {
      used.add(term.declaration);
    }
  }

  private static List<String> heads(Monomial monomial) {
    return monomial.powers.keySet().stream()
        .filter(factor -> factor.declaration != null)
        .map(factor -> factor.head)
        .toList();
  }

  private static List<Term> both(Collection<Term> first, Collection<Term> second) {
    List<Term> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
