package dev.taut.lang.always;

import dev.taut.lang.taut.Declaration;
import dev.taut.lang.typing.Types;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Proves that every row of a constraint follows from declared ranges, or from one other row. */
final class ImpliedRows {
  private final Types types;
  private final DeclaredRanges ranges;
  private final Ration ration;

  ImpliedRows(Types types, Ration ration) {
    this.ration = ration;
    this.types = types;
    this.ranges = new DeclaredRanges(types);
  }

  Optional<Needless> byRanges(GenericRow row) {
    SignProver prover = new SignProver(ranges, ration);
    if (!row.slacks().stream().allMatch(slack -> prover.isNonnegative(slack, row.guards()))) {
      return Optional.empty();
    }
    List<Declaration> used = List.copyOf(prover.used());
    return Optional.of(new Needless.ByRanges(row.constraint(), used, restatesBound(row)));
  }

  Optional<Needless> byOther(GenericRow row, GenericRow other) {
    List<Term> targets = row.factors();
    ration.spend(1);
    for (Map<Term, Term> match :
        Matchings.of(other.indices(), other.factors(), targets, row.indices())) {
      List<Term> values = other.indices().stream().map(index -> index.with(match)).toList();
      if (values.stream().anyMatch(Term::hasSummedIndex)) {
        continue;
      }
      ration.spend(targets.size());
      GenericRow premise = GenericRow.of(other.constraint(), types, values::get);
      SignProver prover = new SignProver(ranges, ration);
      Optional<Needless> found =
          premise.guards().stream().allMatch(guard -> prover.holds(guard, row.guards()))
              ? byPremise(row, premise)
              : Optional.empty();
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private Optional<Needless> byPremise(GenericRow row, GenericRow premise) {
    Set<Declaration> used = new LinkedHashSet<>();
    boolean isSame = row.slacks().size() == premise.slacks().size();
    for (Polynomial slack : row.slacks()) {
      boolean isProved = false;
      for (Polynomial rest : remainders(slack, premise, row.guards())) {
        SignProver prover = new SignProver(ranges, ration);
        if (!isProved && prover.isNonnegative(rest, row.guards())) {
          isProved = true;
          isSame &= rest.isZero();
          used.addAll(prover.used());
        }
      }
      if (!isProved) {
        return Optional.empty();
      }
    }
    return Optional.of(
        new Needless.ByOther(row.constraint(), premise.constraint(), List.copyOf(used), isSame));
  }

  /** The slack, less each multiple of a premise's slack that cancels a variable in it. */
  private List<Polynomial> remainders(Polynomial slack, GenericRow premise, List<Term> known) {
    List<Polynomial> remainders = new ArrayList<>();
    for (Polynomial given : premise.slacks()) {
      Set<Polynomial> factors = new LinkedHashSet<>();
      slack
          .coefficients()
          .forEach(
              (own, weight) ->
                  given
                      .coefficients()
                      .forEach(
                          (other, otherWeight) -> {
                            if (own.hasVariable() && own.variables().equals(other.variables())) {
                              factors.add(
                                  Polynomial.of(
                                      own.over(other), weight.times(otherWeight.inverse())));
                            }
                          }));
      factors.stream()
          .filter(factor -> isMultiplier(factor, known))
          .forEach(factor -> remainders.add(slack.minus(given.times(factor))));
    }
    return remainders;
  }

  /** Whether it is one number for the whole row, and never negative. */
  private boolean isMultiplier(Polynomial factor, List<Term> known) {
    ration.spend(1);
    Monomial product = factor.coefficients().firstKey();
    SignProver prover = new SignProver(ranges, ration);
    return product.terms().stream().noneMatch(term -> term.isVariable() || term.hasSummedIndex())
        && prover.isNonnegative(factor, known)
        && product.powers.keySet().stream()
            .filter(term -> Objects.requireNonNull(product.powers.get(term)) < 0)
            .allMatch(term -> prover.isPositive(term.asPolynomial(), known));
  }

  private boolean restatesBound(GenericRow row) {
    List<Polynomial> declared = new ArrayList<>();
    for (Term factor : row.factors()) {
      if (factor.isVariable() && !factor.hasSummedIndex()) {
        ranges.of(factor).forEach(guard -> declared.addAll(Guards.slacks(guard)));
      }
    }
    return declared.containsAll(row.slacks());
  }
}
