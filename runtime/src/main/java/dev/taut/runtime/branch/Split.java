package dev.taut.runtime.branch;

import dev.taut.runtime.branch.node.Domain;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way to divide a node in two, down and up, so that neither part holds the LP's point. */
sealed interface Split {
  /** The column, or the number of columns plus the set's index. */
  int id();

  /** How far a branch moves the point, from 0 to 1. */
  double distance(boolean up);

  /** Restricts a domain to one branch, and returns false if that is empty. */
  boolean impose(Domain domain, boolean up);

  /** All splits that a point calls for. It is a solution if there are none. */
  static List<Split> at(Problem problem, Domain domain, double[] values, double tolerance) {
    List<Split> splits = new ArrayList<>();
    for (int column = 0; column < values.length; column++) {
      double value = values[column];
      if (domain.isInteger(column)
          && value > domain.lower(column)
          && value < domain.upper(column)
          && Math.abs(value - Math.rint(value)) > tolerance) {
        splits.add(new OnInteger(column, value));
      }
    }
    BitSet seen = new BitSet();
    for (int index = 0; index < problem.sets().size(); index++) {
      OnSet split =
          OnSet.at(values.length + index, problem.sets().get(index), domain, values, tolerance);
      if (split != null
          && !(OnMember.addAll(split.set(), domain, values, tolerance, seen, splits)
              && split.set().size() == 2)) {
        splits.add(split);
      }
    }
    return splits;
  }

  /** A continuous member of several sets of type 1 is zero, or else all its rivals in them are. */
  record OnMember(int id, double share) implements Split {
    /** Adds the splits on a broken set's members, and tells whether it has any. */
    static boolean addAll(
        SosSet set,
        Domain domain,
        double[] values,
        double tolerance,
        BitSet seen,
        List<Split> splits) {
      boolean hasAny = false;
      for (int position = 0; set.type() == 1 && position < set.size(); position++) {
        int column = set.column(position);
        double own = Math.abs(values[column]);
        if (own > tolerance
            && !domain.isZero(column)
            && !domain.isInteger(column)
            && domain.rivals(column).length > 0) {
          hasAny = true;
          if (!seen.get(column)) {
            seen.set(column);
            double all = own;
            for (int rival : domain.rivals(column)) {
              all += Math.abs(values[rival]);
            }
            splits.add(new OnMember(column, own / all));
          }
        }
      }
      return hasAny;
    }

    @Override
    public double distance(boolean up) {
      return up ? 1 - share : share;
    }

    @Override
    public boolean impose(Domain domain, boolean up) {
      for (int column : up ? domain.rivals(id) : new int[] {id}) {
        if (!domain.restrict(column, 0, 0)) {
          return false;
        }
      }
      return true;
    }
  }

  /** An integer column is at most the floor of its value, or at least the ceiling. */
  record OnInteger(int id, double value) implements Split {
    @Override
    public double distance(boolean up) {
      return up ? Math.ceil(value) - value : value - Math.floor(value);
    }

    @Override
    public boolean impose(Domain domain, boolean up) {
      return up
          ? domain.restrict(id, Math.ceil(value), Double.POSITIVE_INFINITY)
          : domain.restrict(id, Double.NEGATIVE_INFINITY, Math.floor(value));
    }
  }

  /**
   * The thesis's section 5.3.1: a set's members are zero beyond a marker, or up to it. Only in a
   * set of type 2 does the marker itself stay in both branches.
   */
  record OnSet(int id, SosSet set, int marker, double shareBelow, double shareAbove)
      implements Split {

    /** Splits at the mean weight of the nonzero members; null if they keep the set. */
    static @Nullable OnSet at(
        int id, SosSet set, Domain domain, double[] values, double tolerance) {
      int first = -1;
      int last = -1;
      double total = 0;
      double moment = 0;
      for (int position = 0; position < set.size(); position++) {
        int column = set.column(position);
        double size = Math.abs(values[column]);
        if (size > tolerance && !domain.isZero(column)) {
          first = first < 0 ? position : first;
          last = position;
          total += size;
          moment += size * set.weight(position);
        }
      }
      if (last - first < set.type()) {
        return null;
      }
      int marker = first + set.type() - 1;
      while (marker + 1 < last && boundary(set, marker) <= moment / total) {
        marker++;
      }
      double below = 0;
      double above = 0;
      for (int position = first; position <= last; position++) {
        double share = Math.abs(values[set.column(position)]) / total;
        below += position <= marker + 1 - set.type() ? share : 0;
        above += position > marker ? share : 0;
      }
      return new OnSet(id, set, marker, below, above);
    }

    /** The mean weight from which the next marker is the better one. */
    private static double boundary(SosSet set, int marker) {
      double next = set.weight(marker + 1);
      return set.type() == 1 ? next : (set.weight(marker) + next) / 2;
    }

    @Override
    public double distance(boolean up) {
      return up ? shareBelow : shareAbove;
    }

    @Override
    public boolean impose(Domain domain, boolean up) {
      int to = up ? marker + 2 - set.type() : set.size();
      for (int position = up ? 0 : marker + 1; position < to; position++) {
        if (!domain.restrict(set.column(position), 0, 0)) {
          return false;
        }
      }
      return true;
    }
  }
}
