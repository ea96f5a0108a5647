package dev.taut.runtime.branch.node;

import dev.taut.runtime.bounds.Memberships;
import dev.taut.runtime.bounds.SetActivity;
import dev.taut.runtime.bounds.SetActivity.Member;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tests of the thesis's section 5.3 at a node, on a row with several members of one set. */
final class SetRow {
  private final SparseMatrix matrix;

  /** Their terms are what each entry can take off the activity by being nonzero: zero or less. */
  private final SetActivity[] groups;

  private SetRow(Problem problem, List<Member> entries) {
    matrix = problem.byRow();
    groups =
        SetActivity.groups(entries, set -> problem.sets().get(set).type())
            .toArray(SetActivity[]::new);
  }

  /** A column counts with that of its sets which has most members here. Null if none has two. */
  static @Nullable SetRow of(Problem problem, int row, Memberships memberships) {
    List<Integer> sets = Arrays.stream(memberships.within(row)).boxed().toList();
    SparseMatrix matrix = problem.byRow();
    Map<Integer, Integer> ranks = new HashMap<>();
    sets.forEach(set -> ranks.put(set, sets.size() - ranks.size()));
    List<Member> entries = new ArrayList<>();
    for (int k = matrix.start(row); !sets.isEmpty() && k < matrix.end(row); k++) {
      Member best = new Member(k, SetActivity.NO_SET, 0);
      for (int n = 0; n < memberships.count(matrix.index(k)); n++) {
        int set = memberships.set(matrix.index(k), n);
        if (ranks.getOrDefault(set, 0) > ranks.getOrDefault(best.set(), 0)) {
          best = new Member(k, set, memberships.position(matrix.index(k), n));
        }
      }
      entries.add(best);
    }
    return entries.isEmpty() ? null : new SetRow(problem, entries);
  }

  /** Applies {@code sign * row <= side}, and returns false if it cannot hold. */
  boolean apply(Domain domain, int sign, double side) {
    double least = 0;
    double magnitude = Math.abs(side);
    double widest = 0;
    double largestSaving = 0;
    for (SetActivity group : groups) {
      for (int k = 0; k < group.size(); k++) {
        int column = matrix.index(group.entry(k));
        double coefficient = sign * matrix.value(group.entry(k));
        double term = domain.least(column, coefficient);
        double due = term > 0 ? term : 0;
        group.setTerm(k, term - due);
        least += due;
        magnitude += Math.abs(term);
        double range = -domain.least(column, -coefficient) - due;
        widest = range > widest ? range : widest;
      }
      double saving = group.least();
      least += saving;
      largestSaving = saving < largestSaving ? saving : largestSaving;
    }
    if (Double.isInfinite(magnitude)) {
      return true;
    }
    double slack = side - least + Tolerances.SIMPLEX_ZERO * magnitude;
    boolean holds = !RowBounds.isBroken(slack, side);
    for (int g = 0; holds && slack < widest - largestSaving && g < groups.length; g++) {
      holds = tighten(domain, groups[g], sign, Math.max(0, slack), side);
    }
    return holds;
  }

  private boolean tighten(Domain domain, SetActivity group, int sign, double slack, double side) {
    double best = group.least();
    double room = slack + best;
    int recounts = 0;
    for (int k = 0; k < group.size(); k++) {
      int column = matrix.index(group.entry(k));
      if (domain.isFixed(column)) {
        continue;
      }
      double coefficient = sign * matrix.value(group.entry(k));
      double beside = group.leastBeside(k);
      // Only the members of the best pair can be needed, so two recounts are enough.
      boolean needed =
          group.term(k) < 0
              && group.term(k) + beside == best
              && recounts++ < 2
              && RowBounds.isBroken(room - group.leastWithout(k), side);
      double due = Math.max(0, domain.least(column, coefficient));
      if (!limit(domain, column, coefficient, room + due - beside, needed, side)) {
        return false;
      }
    }
    return true;
  }

  /** Applies that a column is zero, unless it is needed, or else has a term of at most so much. */
  private static boolean limit(
      Domain domain, int column, double coefficient, double most, boolean needed, double side) {
    if (RowBounds.isBroken(most - domain.least(column, coefficient), side)) {
      return !needed && domain.restrict(column, 0, 0);
    }
    double reachable = Math.max(most, domain.least(column, coefficient));
    boolean mayBeZero = !needed && domain.canBeZero(column);
    return RowBounds.limitTerm(
        domain, column, coefficient, mayBeZero ? Math.max(0, reachable) : reachable);
  }
}
