package dev.taut.runtime.analysis.quick;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The sets that each column is in, without those deleted as redundant. */
final class SetIndex {
  private static final int[] NONE = {};

  private final Problem problem;
  private final SparseMatrix byColumn;
  private final BitSet deleted = new BitSet();
  private final int[] counts;

  SetIndex(Problem problem) {
    this.problem = problem;
    List<SosSet> sets = problem.sets();
    int[] starts = new int[sets.size() + 1];
    for (int set = 0; set < sets.size(); set++) {
      starts[set + 1] = starts[set] + sets.get(set).size();
    }
    int[] members =
        sets.stream().flatMapToInt(s -> IntStream.range(0, s.size()).map(s::column)).toArray();
    byColumn =
        new SparseMatrix(sets.size(), starts, members, new double[members.length])
            .transpose(problem.columns());
    counts = new int[sets.size()];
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
