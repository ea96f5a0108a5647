package dev.taut.runtime.analysis.quick;

import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Fact.Subject;
import dev.taut.runtime.analysis.proof.Inference;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.analysis.proof.Verdict.RedundantRow;
import dev.taut.runtime.analysis.proof.Verdict.RedundantSet;
import dev.taut.runtime.analysis.proof.Verdict.Strength;
import dev.taut.runtime.bounds.Activity;
import dev.taut.runtime.bounds.Memberships;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Deletes redundant rows and sets one after another. No proof may rest on something already
 * deleted, or on its own subject, which is what lets a user delete them all together.
 */
final class Redundancy {
  /** How many facts of a proof are searched for a deleted row before the proof is given up. */
  private static final int MAX_ANCESTORS = 2000;

  @FunctionalInterface
  private interface SideTest {
    @Nullable Fact prove(int row, int sign);
  }

  private final Problem problem;
  private final Box box;
  private final Memberships sets;
  private final BitSet deleted;
  private final Budget budget;
  private final List<Verdict> verdicts;
  private final CitedActivity activity;

  Redundancy(
      Problem problem,
      Box box,
      Memberships sets,
      BitSet deleted,
      Budget budget,
      List<Verdict> verdicts) {
    this.problem = problem;
    this.box = box;
    this.sets = sets;
    this.deleted = deleted;
    this.budget = budget;
    this.verdicts = verdicts;
    this.activity = new CitedActivity(problem, box);
  }

  /** The tests that need no derived bounds, and so give the plainest reasons. */
  void beforePropagation(BitSet first) {
    Effort effort = new Effort(problem, budget);
    deleteSets(effort);
    deleteRows(row -> true, (row, sign) -> byActivity(row, sign, effort));
    Pairs pairs = new Pairs(problem, box, deleted, effort);
    Twins twins = new Twins(problem, deleted, first);
    deleteRows(first::get, (row, sign) -> pairs.byTwin(row, sign, twins.tightest(row, sign)));
    deleteRows(first::get, pairs::bySomePartner);
    deleteRows(row -> true, (row, sign) -> pairs.byTwin(row, sign, twins.tightest(row, sign)));
    deleteRows(row -> effort.spend(1), pairs::bySomePartner);
  }

  /** A row that gave no bound is in no proof, so those go first and need no search. */
  void afterPropagation(BitSet sources) {
    Effort effort = new Effort(problem, budget);
    deleteRows(row -> !sources.get(row), (row, sign) -> byActivity(row, sign, effort));
    deleteRows(
        sources::get,
        (row, sign) -> {
          Fact fact = byActivity(row, sign, effort);
          Inference step = fact == null ? null : fact.inference();
          return step != null && standsWithout(step, row, -1, effort) ? fact : null;
        });
    deleteSets(effort);
  }

  /** Goes from the last row to the first, so that of two duplicates the later is deleted. */
  private void deleteRows(IntPredicate chosen, SideTest test) {
    int row = problem.rows();
    while ((row = deleted.previousClearBit(row - 1)) >= 0) {
      if (chosen.test(row)) {
        deleteIfImplied(row, test);
      }
    }
  }

  private void deleteIfImplied(int row, SideTest test) {
    List<Fact> sides = List.of();
    boolean slack = true;
    for (int sign = -1; sign <= 1; sign += 2) {
      double side = sign > 0 ? problem.rowUpper(row) : problem.rowLower(row);
      if (Double.isFinite(side)) {
        Fact fact = test.prove(row, sign);
        if (fact == null) {
          return;
        }
        sides = sides.isEmpty() ? List.of(fact) : List.of(sides.get(0), fact);
        slack &= fact.value() != side;
      }
    }
    boolean constant =
        problem.byRow().length(row) == 0 || problem.rowLower(row) == problem.rowUpper(row);
    Strength tight = constant ? Strength.WEAK : Strength.UNKNOWN;
    deleted.set(row);
    verdicts.add(new RedundantRow(row, sides, slack ? Strength.STRONG : tight));
  }

  private @Nullable Fact byActivity(int row, int sign, Effort effort) {
    double side = sign > 0 ? problem.rowUpper(row) : -problem.rowLower(row);
    int[] within = CitedActivity.NO_SETS;
    Activity least = activity.least(row, -sign, within);
    if (!least.boundsWithin(side)) {
      within = sets.within(row);
      if (within.length == 0
          || !effort.spend(Arrays.stream(within).map(s -> problem.sets().get(s).size()).sum())
          || !activity.least(row, -sign, within).boundsWithin(side)) {
        return null;
      }
    }
    return Inference.ofBounds(activity.cite(-1), within)
        .conclude(Subject.ROW, row, sign, sign * least.negatedUpTo(side), false);
  }

  private void deleteSets(Effort effort) {
    for (int set = problem.sets().size() - 1; set >= 0; set--) {
      Inference reason = sets.isDeleted(set) ? null : whySetHolds(problem.sets().get(set), effort);
      if (reason != null && standsWithout(reason, -1, set, effort)) {
        sets.delete(set);
        verdicts.add(new RedundantSet(set, reason));
      }
    }
  }

  private @Nullable Inference whySetHolds(SosSet set, Effort effort) {
    int[] live = IntStream.range(0, set.size()).filter(p -> !box.isZero(set.column(p))).toArray();
    boolean fits = live.length == 0 || live[live.length - 1] - live[0] < set.type();
    int start = live.length == 0 ? 0 : Math.min(live[0], set.size() - set.type());
    List<Fact> zeros = new ArrayList<>();
    for (int position = 0; position < set.size(); position++) {
      boolean inWindow = fits && position >= start && position < start + set.type();
      if (!inWindow && box.isZero(set.column(position))) {
        zeros.add(box.fact(set.column(position), Fact.LOWER));
        zeros.add(box.fact(set.column(position), Fact.UPPER));
      }
    }
    if (fits) {
      return Inference.ofBounds(zeros);
    }
    Set<Integer> members = Arrays.stream(live).mapToObj(set::column).collect(Collectors.toSet());
    if (!members.stream().allMatch(column -> problem.isInteger(column) && box.lower(column) == 0)) {
      return null;
    }
    SparseMatrix byColumn = problem.byColumn();
    int first = set.column(live[0]);
    for (int k = byColumn.start(first); k < byColumn.end(first); k++) {
      int row = byColumn.index(k);
      int sign = byColumn.value(k) > 0 ? Fact.UPPER : Fact.LOWER;
      if (!deleted.get(row)
          && effort.spend(problem.byRow().length(row))
          && allowsOnlyOne(row, sign, members)) {
        zeros.addAll(activity.cite(-1));
        return Inference.of(Fact.side(problem, row, sign), zeros);
      }
    }
    return null;
  }

  private boolean allowsOnlyOne(int row, int sign, Set<Integer> members) {
    SparseMatrix matrix = problem.byRow();
    double[] weights =
        IntStream.range(matrix.start(row), matrix.end(row))
            .filter(k -> members.contains(matrix.index(k)) && sign * matrix.value(k) > 0)
            .mapToDouble(k -> sign * matrix.value(k))
            .sorted()
            .toArray();
    double side = sign > 0 ? problem.rowUpper(row) : -problem.rowLower(row);
    double room = side - activity.least(row, sign, CitedActivity.NO_SETS).value();
    return weights.length == members.size()
        && weights[0] + weights[1] - room > Tolerances.FEASIBILITY * weights[1];
  }

  /** Whether the proof avoids the row, the set, and all that is deleted. */
  private boolean standsWithout(Inference proof, int row, int set, Effort effort) {
    List<Inference> queue = new ArrayList<>(List.of(proof));
    Set<Inference> seen = new HashSet<>();
    int left = MAX_ANCESTORS + proof.premises();
    for (int next = 0; next < queue.size(); next++) {
      Inference step = queue.get(next);
      left -= step.premises();
      if (left < 0 || !effort.spend(step.premises())) {
        return false;
      }
      for (int used : step.sets()) {
        if (used == set || sets.isDeleted(used)) {
          return false;
        }
      }
      for (int k = 0; k < step.premises(); k++) {
        Fact fact = step.premise(k);
        if (fact.subject() == Subject.ROW && (fact.index() == row || deleted.get(fact.index()))) {
          return false;
        }
        if (fact.inference() != null && seen.add(fact.inference())) {
          queue.add(fact.inference());
        }
      }
    }
    return true;
  }
}
