package dev.taut.runtime.analysis.check;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import dev.taut.runtime.analysis.proof.Conflict;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Refutation;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Verifies a refutation against nothing but its conflict. */
final class Refutations implements Steps.Givens {
  private record Limit(Subject subject, int index, int sign) {}

  private final Problem problem;
  private final Sum sum;
  private final Set<Integer> integers;
  private final Set<Integer> sets;
  private final Map<Limit, Double> limits = new HashMap<>();

  Refutations(Problem problem, Sum sum, Conflict conflict) {
    this.problem = problem;
    this.sum = sum;
    this.integers = Set.copyOf(conflict.integers());
    this.sets = Set.copyOf(conflict.sets());
    for (Fact limit : conflict.limits()) {
      limits.put(limitOf(limit), limit.sign() * limit.value());
    }
  }

  boolean holds(Refutation refutation) {
    if (refutation instanceof Refutation.IntegerCases cases) {
      List<Integer> column = List.of(cases.column());
      return isInteger(cases.column())
          && cases.floor() % 1 == 0
          && cases.floor() + 1 - cases.floor() == 1
          && holdsWithin(column, NEGATIVE_INFINITY, cases.floor(), cases.down())
          && holdsWithin(column, cases.floor() + 1, POSITIVE_INFINITY, cases.up());
    }
    if (refutation instanceof Refutation.SetCases cases) {
      SosSet set = problem.sets().get(cases.set());
      List<Integer> members = set.columns().boxed().toList();
      int cut = cases.position() + 1;
      return sets.contains(cases.set())
          && holdsWithin(members.subList(cut, set.size()), 0, 0, cases.head())
          && holdsWithin(members.subList(0, cut + 1 - set.type()), 0, 0, cases.tail());
    }
    Fact fact = ((Refutation.Contradiction) refutation).fact();
    return fact.subject() == Subject.NOTHING
        && new Steps(problem, this, sum).turnOf(fact) != Steps.INVALID;
  }

  private boolean holdsWithin(List<Integer> columns, double lower, double upper, Refutation rest) {
    Map<Limit, Double> before = new HashMap<>();
    for (int column : columns) {
      for (int sign = -1; sign <= 1; sign += 2) {
        Limit limit = new Limit(Subject.COLUMN, column, sign);
        before.put(limit, limits.getOrDefault(limit, POSITIVE_INFINITY));
        limits.merge(limit, sign > 0 ? upper : -lower, Math::min);
      }
    }
    boolean holds = holds(rest);
    limits.putAll(before);
    return holds;
  }

  @Override
  public int turnOf(Fact given) {
    double limit = limits.getOrDefault(limitOf(given), POSITIVE_INFINITY);
    return limit <= given.sign() * given.value() ? Steps.KEPT : Steps.INVALID;
  }

  @Override
  public int turnOfSet(int set) {
    return sets.contains(set) ? Steps.KEPT : Steps.INVALID;
  }

  @Override
  public boolean isInteger(int column) {
    return integers.contains(column) && problem.isInteger(column);
  }

  private static Limit limitOf(Fact fact) {
    return new Limit(fact.subject(), fact.index(), fact.sign());
  }
}
