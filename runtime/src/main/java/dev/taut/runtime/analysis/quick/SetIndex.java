package dev.taut.runtime.analysis.quick;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** The sets that each column is in, without those deleted as redundant. */
final class SetIndex {
  private static final int[] NONE = {};

  private final Problem problem;
  private final SparseMatrix byColumn;
  private final BitSet deleted = new BitSet();
  private final int[] counts;

  SetIndex(Problem problem) {
    this.problem = problem;
    byColumn = problem.setsByColumn();
    counts = new int[problem.sets().size()];
  }

  /** Line {@code column} lists the sets of that column, deleted ones too. */
  SparseMatrix byColumn() {
    return byColumn;
  }

  void delete(int set) {
    deleted.set(set);
  }

  boolean isDeleted(int set) {
    return deleted.get(set);
  }

  /** The sets with two members or more in the row, those with most first. */
  int[] within(int row) {
    if (counts.length == 0) {
      return NONE;
    }
    SparseMatrix matrix = problem.byRow();
    List<Integer> seen = new ArrayList<>();
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      for (int m = byColumn.start(matrix.index(k)); m < byColumn.end(matrix.index(k)); m++) {
        if (counts[byColumn.index(m)]++ == 0) {
          seen.add(byColumn.index(m));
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
