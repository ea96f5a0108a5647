package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.presolve.work.WorkingSets;
import java.util.ArrayList;
import java.util.List;

/**
 * The least activity of a signed row, where a set of type 1 counts only its best member, and a set
 * of type 2 its best neighbouring pair. A column in several sets counts with one of them.
 */
final class SetActivity {
  /** The entries of one set in the row, in the order of the set, or one entry of no set. */
  record Group(int set, int[] entries, int[] positions, double[] terms, double least) {

    /** The least that the other members add while the k-th one is nonzero. */
    double besides(int k, int type) {
      return Math.min(termAt(k - 1, positions[k] - 1, type), termAt(k + 1, positions[k] + 1, type));
    }

    private double termAt(int k, int position, int type) {
      return type == 2 && k >= 0 && k < terms.length && positions[k] == position ? terms[k] : 0;
    }
  }

  static final int NO_SET = -1;

  private final List<Group> groups = new ArrayList<>();
  private double finiteSum;
  private int infiniteGroups;

  /** The row is multiplied by the side's sign, so that the side is an upper one. */
  SetActivity(WorkingProblem problem, int row, Side side) {
    LinkedMatrix matrix = problem.matrix();
    WorkingSets sets = problem.sets();
    List<Member> members = new ArrayList<>();
    for (int entry = matrix.firstInRow(row); entry >= 0; entry = matrix.nextInRow(entry)) {
      double term = side.sign() * problem.activities().term(entry, side.opposite());
      int membership = inLargestSet(sets, matrix.column(entry));
      if (membership < 0) {
        add(new Group(NO_SET, new int[] {entry}, new int[1], new double[] {term}, term));
      } else {
        members.add(
            new Member(
                sets.setOf(membership), sets.positionOf(membership), entry, Math.min(0, term)));
      }
    }
    members.sort(null);
    int from = 0;
    for (int to = 1; to <= members.size(); to++) {
      if (to == members.size() || members.get(to).set != members.get(from).set) {
        add(group(members.subList(from, to), sets.type(members.get(from).set)));
        from = to;
      }
    }
  }

  List<Group> groups() {
    return groups;
  }

  double least() {
    return infiniteGroups > 0 ? Double.NEGATIVE_INFINITY : finiteSum;
  }

  double leastWithout(Group group) {
    if (Double.isInfinite(group.least)) {
      return infiniteGroups > 1 ? Double.NEGATIVE_INFINITY : finiteSum;
    }
    return least() - group.least;
  }

  private void add(Group group) {
    groups.add(group);
    if (Double.isInfinite(group.least)) {
      infiniteGroups++;
    } else {
      finiteSum += group.least;
    }
  }

  private static Group group(List<Member> members, int type) {
    int[] entries = new int[members.size()];
    int[] positions = new int[members.size()];
    double[] terms = new double[members.size()];
    double least = 0;
    for (int k = 0; k < entries.length; k++) {
      entries[k] = members.get(k).entry;
      positions[k] = members.get(k).position;
      terms[k] = members.get(k).term;
      boolean paired = type == 2 && k > 0 && positions[k - 1] == positions[k] - 1;
      least = Math.min(least, terms[k] + (paired ? terms[k - 1] : 0));
    }
    return new Group(members.get(0).set, entries, positions, terms, least);
  }

  private static int inLargestSet(WorkingSets sets, int column) {
    int best = sets.firstMembership(column);
    for (int m = best; m >= 0; m = sets.nextMembership(column, m)) {
      if (sets.size(sets.setOf(m)) > sets.size(sets.setOf(best))) {
        best = m;
      }
    }
    return best;
  }

  private record Member(int set, int position, int entry, double term)
      implements Comparable<Member> {
    @Override
    public int compareTo(Member other) {
      return set != other.set ? set - other.set : position - other.position;
    }
  }
}
