package dev.taut.runtime.branch.node;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.List;

/** The sets that each column is in. */
final class Memberships {
  /** A line for each column. Indices are sets, and values are positions counted from 1. */
  private final SparseMatrix byColumn;

  Memberships(Problem problem) {
    List<SosSet> sets = problem.sets();
    int[] starts = new int[sets.size() + 1];
    for (int set = 0; set < sets.size(); set++) {
      starts[set + 1] = starts[set] + sets.get(set).size();
    }
    int[] columns = new int[starts[sets.size()]];
    double[] positions = new double[columns.length];
    for (int set = 0; set < sets.size(); set++) {
      for (int position = 0; position < sets.get(set).size(); position++) {
        columns[starts[set] + position] = sets.get(set).column(position);
        positions[starts[set] + position] = position + 1;
      }
    }
    byColumn =
        new SparseMatrix(sets.size(), starts, columns, positions).transpose(problem.columns());
  }

  int count(int column) {
    return byColumn.length(column);
  }

  int set(int column, int k) {
    return byColumn.index(byColumn.start(column) + k);
  }

  int position(int column, int k) {
    return (int) byColumn.value(byColumn.start(column) + k) - 1;
  }
}
