package dev.taut.runtime.bounds;

import static java.lang.Double.POSITIVE_INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The least that the members of one special ordered set add to a row (the thesis's section 5.3).
 * Only one window of the set is nonzero: one member in type 1, two neighbours in type 2. So the
 * members add the least that any window does, and not the sum of their terms.
 *
 * <p>Members that are not listed add nothing. A term is positive only if its member is required.
 */
public final class SetActivity {
  public static final int NO_SET = -1;

  /** An entry of a row, under any number that the caller knows it by, and its place in a set. */
  public record Member(int entry, int set, int position) {}

  private final int set;
  private final int type;
  private final int[] entries;
  private final int[] positions;
  private final double[] terms;

  // The positions at which a window may start.
  private int firstStart = Integer.MIN_VALUE;
  private int lastStart = Integer.MAX_VALUE;

  /** The positions must rise. The arrays are not copied. */
  public SetActivity(int set, int type, int[] entries, int[] positions) {
    this.set = set;
    this.type = type;
    this.entries = entries;
    this.positions = positions;
    terms = new double[entries.length];
  }

  /** Divides a row by sets. Each entry of {@link #NO_SET} is a group by itself, and comes first. */
  public static List<SetActivity> groups(List<Member> row, IntUnaryOperator typeOfSet) {
    row.sort(Comparator.comparingInt(Member::set).thenComparingInt(Member::position));
    List<SetActivity> groups = new ArrayList<>();
    for (int from = 0, to = 1; from < row.size(); to++) {
      int set = row.get(from).set;
      if (to == row.size() || set == NO_SET || row.get(to).set != set) {
        int[] entries = new int[to - from];
        int[] positions = new int[to - from];
        for (int k = 0; from < to; k++, from++) {
          entries[k] = row.get(from).entry;
          positions[k] = row.get(from).position;
        }
        int type = set == NO_SET ? 1 : typeOfSet.applyAsInt(set);
        groups.add(new SetActivity(set, type, entries, positions));
      }
    }
    return groups;
  }

  public int set() {
    return set;
  }

  public int size() {
    return entries.length;
  }

  public int entry(int k) {
    return entries[k];
  }

  /** Which listed member stands at a position, or a negative number if none does. */
  public int find(int position) {
    return Arrays.binarySearch(positions, position);
  }

  public double term(int k) {
    return terms[k];
  }

  public void setTerm(int k, double least) {
    terms[k] = least;
  }

  /** Allows only the windows that hold this member. */
  public void require(int k) {
    firstStart = Math.max(firstStart, positions[k] - type + 1);
    lastStart = Math.min(lastStart, positions[k]);
  }

  /** Infinite if the required members fit no window. */
  public double least() {
    double least = lastStart == Integer.MAX_VALUE ? 0 : POSITIVE_INFINITY;
    for (int k = 0; k < terms.length; k++) {
      double window = terms[k] + leastBeside(k);
      least = window < least ? window : least;
    }
    return least;
  }

  /** The least that the others add while this member is nonzero; infinite if it cannot be. */
  public double leastBeside(int k) {
    double after = isWindow(positions[k]) ? neighbour(k, 1) : POSITIVE_INFINITY;
    double before = type == 2 && isWindow(positions[k] - 1) ? neighbour(k, -1) : POSITIVE_INFINITY;
    return before < after ? before : after;
  }

  /** The least that the others add while this member is zero. */
  public double leastWithout(int k) {
    double own = terms[k];
    terms[k] = 0;
    double least = least();
    terms[k] = own;
    return least;
  }

  private boolean isWindow(int start) {
    return firstStart <= start && start <= lastStart;
  }

  private double neighbour(int k, int step) {
    int other = k + step;
    boolean listed = type == 2 && other >= 0 && other < terms.length;
    return listed && positions[other] == positions[k] + step ? terms[other] : 0;
  }
}
