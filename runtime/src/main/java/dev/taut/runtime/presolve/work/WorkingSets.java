package dev.taut.runtime.presolve.work;

import dev.taut.runtime.problem.IndexQueue;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import java.util.List;

/**
 * The special ordered sets of a working problem. Members keep their original positions. A member
 * that is no longer active is either zero, which leaves a gap in a set of type 2, or stood in a set
 * that has since become one of type 1.
 */
public final class WorkingSets {
  private final WorkingProblem problem;
  private final List<SosSet> originals;
  private final int[] types;
  private final int[] sizes;
  private final boolean[][] active;
  private final IndexQueue pending;

  // The memberships of each column, in compressed form.
  private final int[] starts;
  private final int[] setOfMembership;
  private final int[] positionOfMembership;

  WorkingSets(WorkingProblem problem, Problem original) {
    this.problem = problem;
    originals = original.sets();
    int count = originals.size();
    types = new int[count];
    sizes = new int[count];
    active = new boolean[count][];
    pending = new IndexQueue(count);
    starts = new int[count == 0 ? 0 : original.columns() + 1];
    int memberships = 0;
    for (SosSet set : originals) {
      for (int position = 0; position < set.size(); position++) {
        starts[set.column(position)]++;
      }
      memberships += set.size();
    }
    for (int column = 1; column < starts.length; column++) {
      starts[column] += starts[column - 1];
    }
    setOfMembership = new int[memberships];
    positionOfMembership = new int[memberships];
    for (int set = 0; set < count; set++) {
      enrol(set, originals.get(set));
    }
  }

  private void enrol(int set, SosSet original) {
    types[set] = original.type();
    sizes[set] = original.size();
    active[set] = new boolean[original.size()];
    pending.add(set);
    for (int position = 0; position < original.size(); position++) {
      active[set][position] = true;
      int membership = --starts[original.column(position)];
      setOfMembership[membership] = set;
      positionOfMembership[membership] = position;
    }
  }

  /** How many sets there were at the start. */
  public int capacity() {
    return types.length;
  }

  public IndexQueue pending() {
    return pending;
  }

  public SosSet original(int set) {
    return originals.get(set);
  }

  /** 1 or 2, or 0 once the set is removed. */
  public int type(int set) {
    return types[set];
  }

  /** The number of active members. */
  public int size(int set) {
    return sizes[set];
  }

  /** The positions of the active members, in ascending order. */
  public int[] positions(int set) {
    int[] positions = new int[sizes[set]];
    int size = 0;
    for (int position = 0; size < positions.length; position++) {
      if (active[set][position]) {
        positions[size++] = position;
      }
    }
    problem.spend(active[set].length);
    return positions;
  }

  public int column(int set, int position) {
    return originals.get(set).column(position);
  }

  /** Whether some set still restricts the column. */
  public boolean isMember(int column) {
    return firstMembership(column) >= 0;
  }

  /** The first of a column's active memberships, or a negative number. */
  public int firstMembership(int column) {
    return starts.length == 0 ? -1 : activeFrom(starts[column], column);
  }

  public int nextMembership(int column, int membership) {
    return activeFrom(membership + 1, column);
  }

  public int setOf(int membership) {
    return setOfMembership[membership];
  }

  public int positionOf(int membership) {
    return positionOfMembership[membership];
  }

  /** Takes a member out of a set. */
  public void release(int set, int position) {
    if (active[set][position]) {
      active[set][position] = false;
      sizes[set]--;
      pending.add(set);
      problem.columns().touch(column(set, position));
    }
  }

  public void makeType1(int set) {
    types[set] = 1;
    for (int position : positions(set)) {
      problem.touchRowsOf(column(set, position));
    }
    problem.countChange();
  }

  public void remove(int set) {
    for (int position : positions(set)) {
      release(set, position);
    }
    types[set] = 0;
    problem.tally().sets++;
  }

  /** Takes a column that is zero out of all its sets. */
  void releaseAll(int column) {
    for (int m = firstMembership(column); m >= 0; m = nextMembership(column, m)) {
      release(setOf(m), positionOf(m));
    }
  }

  void touchSetsOf(int column) {
    for (int m = firstMembership(column); m >= 0; m = nextMembership(column, m)) {
      pending.add(setOf(m));
    }
  }

  private int activeFrom(int from, int column) {
    for (int m = from; m < starts[column + 1]; m++) {
      if (active[setOf(m)][positionOf(m)]) {
        return m;
      }
    }
    return -1;
  }
}
