package dev.taut.runtime.bounds;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** The sets that each column is in, without those deleted as redundant. */
public final class Memberships {
  private static final int[] NONE = {};

  private final Problem problem;
  private final SparseMatrix byColumn;
  private final BitSet deleted = new BitSet();
  private final int[] counts;

  public Memberships(Problem problem) {
    this.problem = problem;
    byColumn = problem.setsByColumn();
    counts = new int[problem.sets().size()];
  }

  public int count(int column) {
    return byColumn.length(column);
  }

  public int set(int column, int k) {
    return byColumn.index(byColumn.start(column) + k);
  }

  public int position(int column, int k) {
    return (int) byColumn.value(byColumn.start(column) + k) - 1;
  }

  public void delete(int set) {
    deleted.set(set);
  }

  public boolean isDeleted(int set) {
    return deleted.get(set);
  }

  /** The sets with two members or more in the row, those with most first. */
  public int[] within(int row) {
    if (counts.length == 0) {
      return NONE;
    }
    SparseMatrix matrix = problem.byRow();
    List<Integer> seen = new ArrayList<>();
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      for (int m = 0; m < count(matrix.index(k)); m++) {
        if (counts[set(matrix.index(k), m)]++ == 0) {
          seen.add(set(matrix.index(k), m));
        }
      }
    }
    if (seen.isEmpty()) {
      return NONE;
    }
    int[] found =
        seen.stream()
            .filter(set -> counts[set] > 1 && !deleted.get(set))
            .sorted(Comparator.comparingInt(set -> -counts[set]))
            .mapToInt(set -> set)
            .toArray();
    seen.forEach(set -> counts[set] = 0);
    return found;
  }
}
