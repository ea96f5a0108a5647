package dev.taut.runtime.basis;

import dev.taut.runtime.problem.Budget;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.numbers.fraction.BigFraction;

/** Sparse linear equations, solved once by exact elimination. The sparsest line goes first. */
final class RationalSystem {
  private final List<Map<Integer, BigFraction>> equations = new ArrayList<>();
  private final List<BigFraction> sides = new ArrayList<>();
  private final Map<Integer, Set<Integer>> equationsOf = new HashMap<>();
  private final TreeSet<Integer> open =
      new TreeSet<>(
          Comparator.<Integer>comparingInt(k -> equations.get(k).size()).thenComparingInt(k -> k));

  /** Unknowns that were last seen in one open equation. Solving for those makes no fill. */
  private final List<Integer> singletons = new ArrayList<>();

  private record Pivot(int equation, int unknown) {}

  void add(Map<Integer, BigFraction> terms, BigFraction side) {
    int equation = equations.size();
    equations.add(terms);
    sides.add(side);
    open.add(equation);
    terms.keySet().forEach(unknown -> holders(unknown).add(equation));
  }

  /** The value of each unknown. Empty if the system is singular, or the time is up. */
  Optional<Map<Integer, BigFraction>> solve(Budget budget) {
    singletons.addAll(equationsOf.keySet());
    List<Pivot> pivots = new ArrayList<>();
    while (!open.isEmpty()) {
      if (equations.get(open.first()).isEmpty() || budget.isSpent()) {
        return Optional.empty();
      }
      Pivot pivot = choose();
      eliminate(pivot);
      pivots.add(pivot);
    }
    Collections.reverse(pivots);
    Map<Integer, BigFraction> values = new HashMap<>();
    for (Pivot pivot : pivots) {
      if (budget.isSpent()) {
        return Optional.empty();
      }
      BigFraction rest = sides.get(pivot.equation());
      BigFraction own = BigFraction.ONE;
      for (Map.Entry<Integer, BigFraction> term : equations.get(pivot.equation()).entrySet()) {
        if (term.getKey() == pivot.unknown()) {
          own = term.getValue();
        } else {
          rest =
              rest.subtract(
                  term.getValue().multiply(values.getOrDefault(term.getKey(), BigFraction.ZERO)));
        }
      }
      values.put(pivot.unknown(), rest.divide(own));
    }
    return Optional.of(values);
  }

  private Pivot choose() {
    while (!singletons.isEmpty()) {
      int unknown = singletons.remove(singletons.size() - 1);
      if (holders(unknown).size() == 1) {
        return new Pivot(holders(unknown).iterator().next(), unknown);
      }
    }
    Set<Integer> unknowns = equations.get(open.first()).keySet();
    return new Pivot(
        open.first(), Collections.min(unknowns, Comparator.comparingInt(k -> holders(k).size())));
  }

  private void eliminate(Pivot pivot) {
    Map<Integer, BigFraction> terms = equations.get(pivot.equation());
    open.remove(pivot.equation());
    for (int unknown : terms.keySet()) {
      holders(unknown).remove(pivot.equation());
      singletons.add(unknown);
    }
    BigFraction own = terms.getOrDefault(pivot.unknown(), BigFraction.ONE);
    for (int other : List.copyOf(holders(pivot.unknown()))) {
      Map<Integer, BigFraction> target = equations.get(other);
      BigFraction factor = target.getOrDefault(pivot.unknown(), BigFraction.ZERO).divide(own);
      open.remove(other);
      terms.forEach(
          (unknown, value) -> {
            BigFraction sum =
                target.getOrDefault(unknown, BigFraction.ZERO).subtract(factor.multiply(value));
            if (sum.signum() == 0) {
              target.remove(unknown);
              holders(unknown).remove(other);
            } else {
              target.put(unknown, sum);
              holders(unknown).add(other);
            }
          });
      sides.set(other, sides.get(other).subtract(factor.multiply(sides.get(pivot.equation()))));
      open.add(other);
    }
  }

  private Set<Integer> holders(int unknown) {
    return equationsOf.computeIfAbsent(unknown, unused -> new HashSet<>());
  }
}
