package dev.taut.runtime.branch.node;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The tests of section 5.3, on a row with several members of one set. Its least activity counts
 * only the best member of an SOS1 set, and the best adjacent pair of an SOS2 set.
 */
final class SetRow {
  private final int[] columns;
  private final double[] coefficients;

  /** Whether an entry and the next are neighbours in an SOS2 set. */
  private final boolean[] pairsWithNext;

  /** The entries in groups, one for each set and one for each other column. */
  private final int[] groupStarts;

  /** What each entry can take off the activity by being nonzero: zero or less. */
  private final double[] savings;

  /** What each entry adds to the activity at least: zero or more. */
  private final double[] dues;

  private record Entry(int set, int position, int column, double coefficient) {}

  private SetRow(Problem problem, List<Entry> entries) {
    int size = entries.size();
    columns = entries.stream().mapToInt(Entry::column).toArray();
    coefficients = entries.stream().mapToDouble(Entry::coefficient).toArray();
    pairsWithNext = new boolean[size];
    savings = new double[size];
    dues = new double[size];
    List<Integer> starts = new ArrayList<>(List.of(0));
    for (int k = 0; k < size; k++) {
      Entry entry = entries.get(k);
      if (k + 1 == size || entry.set < 0 || entries.get(k + 1).set != entry.set) {
        starts.add(k + 1);
      } else {
        pairsWithNext[k] =
            problem.sets().get(entry.set).type() == 2
                && entries.get(k + 1).position == entry.position + 1;
      }
    }
    groupStarts = starts.stream().mapToInt(start -> start).toArray();
  }

  /**
   * Groups each entry under that of its sets which has most members in the row. Gives null if no
   * two share a set.
   *
   * @param tally zeros, one for each set
   */
  static @Nullable SetRow of(Problem problem, int row, Memberships memberships, int[] tally) {
    SparseMatrix matrix = problem.byRow();
    boolean shared = count(matrix, row, memberships, tally, 1) > 1;
    List<Entry> entries = new ArrayList<>();
    for (int k = matrix.start(row); shared && k < matrix.end(row); k++) {
      int column = matrix.index(k);
      Entry best = new Entry(-1, 0, column, matrix.value(k));
      for (int n = 0; n < memberships.count(column); n++) {
        int set = memberships.set(column, n);
        if (best.set < 0 || tally[set] > tally[best.set]) {
          best = new Entry(set, memberships.position(column, n), column, matrix.value(k));
        }
      }
      entries.add(best);
    }
    count(matrix, row, memberships, tally, -1);
    entries.sort(Comparator.comparingInt(Entry::set).thenComparingInt(Entry::position));
    return shared ? new SetRow(problem, entries) : null;
  }

  private static int count(
      SparseMatrix matrix, int row, Memberships memberships, int[] tally, int step) {
    int most = 0;
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      for (int n = 0; n < memberships.count(matrix.index(k)); n++) {
        int set = memberships.set(matrix.index(k), n);
        tally[set] += step;
        most = Math.max(most, tally[set]);
      }
    }
    return most;
  }

  /** Applies {@code sign * row <= side}, and returns false if it cannot hold. */
  boolean apply(Domain domain, int sign, double side) {
    double least = 0;
    double magnitude = Math.abs(side);
    double widest = 0;
    for (int k = 0; k < columns.length; k++) {
      double term = domain.leastTerm(columns[k], sign * coefficients[k]);
      savings[k] = term < 0 ? term : 0;
      dues[k] = term > 0 ? term : 0;
      least += dues[k];
      magnitude += Math.abs(term);
      double most = -domain.leastTerm(columns[k], -sign * coefficients[k]);
      widest = most - dues[k] > widest ? most - dues[k] : widest;
    }
    if (Double.isInfinite(magnitude)) {
      return true;
    }
    double largestSaving = 0;
    for (int group = 0; group + 1 < groupStarts.length; group++) {
      double saving = bestSaving(group, -1);
      least += saving;
      largestSaving = saving < largestSaving ? saving : largestSaving;
    }
    double slack = side - least + Tolerances.SIMPLEX_ZERO * magnitude;
    if (RowBounds.isBroken(slack, side)) {
      return false;
    }
    for (int group = 0; slack < widest - largestSaving && group + 1 < groupStarts.length; group++) {
      if (!tightenGroup(domain, group, sign, Math.max(0, slack), side)) {
        return false;
      }
    }
    return true;
  }

  private boolean tightenGroup(Domain domain, int group, int sign, double slack, double side) {
    double best = bestSaving(group, -1);
    double room = slack + best;
    int recounts = 0;
    for (int k = groupStarts[group]; k < groupStarts[group + 1]; k++) {
      int column = columns[k];
      if (domain.isFixed(column)) {
        continue;
      }
      double before = k > 0 && pairsWithNext[k - 1] ? savings[k - 1] : 0;
      double beside = Math.min(before, pairsWithNext[k] ? savings[k + 1] : 0);
      // Only the members of the best pair can be needed, so two recounts are enough.
      boolean needed =
          savings[k] < 0
              && savings[k] + beside == best
              && recounts++ < 2
              && RowBounds.isBroken(room - bestSaving(group, k), side);
      if (!limit(domain, column, sign * coefficients[k], room + dues[k] - beside, needed, side)) {
        return false;
      }
    }
    return true;
  }

  /** Applies that a column is zero, unless it is needed, or else has a term of at most so much. */
  private static boolean limit(
      Domain domain, int column, double coefficient, double most, boolean needed, double side) {
    if (RowBounds.isBroken(most - domain.leastTerm(column, coefficient), side)) {
      return !needed && domain.restrict(column, 0, 0);
    }
    double reachable = Math.max(most, domain.leastTerm(column, coefficient));
    boolean mayBeZero = !needed && domain.canBeZero(column);
    return RowBounds.limitTerm(
        domain, column, coefficient, mayBeZero ? Math.max(0, reachable) : reachable);
  }

  /** The most that a group can take off the activity, without one entry. */
  private double bestSaving(int group, int without) {
    double best = 0;
    for (int k = groupStarts[group]; k < groupStarts[group + 1]; k++) {
      double saving = k == without ? 0 : savings[k];
      saving += pairsWithNext[k] && k + 1 != without ? savings[k + 1] : 0;
      best = saving < best ? saving : best;
    }
    return best;
  }
}
