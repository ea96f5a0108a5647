package dev.taut.runtime.branch.node;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;

/** The sets that each column is in. */
final class Memberships {

  private final SparseMatrix byColumn;

  Memberships(Problem problem) {
    byColumn = problem.setsByColumn();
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
