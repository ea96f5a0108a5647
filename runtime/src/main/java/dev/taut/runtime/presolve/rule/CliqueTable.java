package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.Activities;
import dev.taut.runtime.presolve.work.IntList;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.NoOptimum;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Groups of literals of which at most one is true, from rows and from sets of type 1. A literal is
 * a binary column at one of its bounds, packed by {@link Side#of}.
 */
final class CliqueTable {
  static final int NONE = -1;

  /**
   * @param row the row whose side says just this, with coefficients of one size, or {@link #NONE}
   * @param set the set that says just this, or {@link #NONE}
   */
  record Clique(int[] literals, int row, Side side, int set) {}

  private final WorkingProblem problem;
  private final List<Clique> cliques = new ArrayList<>();
  private final int[] starts;
  private final int[] memberships;

  CliqueTable(WorkingProblem problem) {
    this.problem = problem;
    for (int row : problem.rows().live()) {
      addRow(row, Side.LOWER);
      addRow(row, Side.UPPER);
    }
    for (int set = 0; set < problem.sets().capacity(); set++) {
      if (problem.sets().type(set) == 1) {
        addSet(set);
      }
    }
    starts = new int[2 * problem.columns().capacity() + 1];
    for (Clique clique : cliques) {
      for (int literal : clique.literals) {
        starts[literal]++;
      }
    }
    for (int k = 1; k < starts.length; k++) {
      starts[k] += starts[k - 1];
    }
    memberships = new int[starts[starts.length - 1]];
    for (int k = 0; k < cliques.size(); k++) {
      for (int literal : cliques.get(k).literals) {
        memberships[--starts[literal]] = k;
      }
    }
  }

  int size() {
    return cliques.size();
  }

  Clique get(int index) {
    return cliques.get(index);
  }

  /** How many cliques hold a literal. */
  int degree(int literal) {
    return starts[literal + 1] - starts[literal];
  }

  /** The index of the k-th clique that holds a literal. */
  int holding(int literal, int k) {
    return memberships[starts[literal] + k];
  }

  /** Fixes the columns of these literals at their other bounds. */
  void falsify(IntList falseLiterals) {
    for (int k = 0; k < falseLiterals.size(); k++) {
      int column = Side.lineAt(falseLiterals.get(k));
      Side side = Side.at(falseLiterals.get(k));
      double other = side == Side.UPPER ? 0 : 1;
      if (problem.bound(column, side.opposite()) != other) {
        throw NoOptimum.infeasible();
      }
      if (problem.bound(column, side) != other) {
        problem.setBound(column, side, other);
        problem.countChange();
      }
    }
  }

  /** The largest terms of a row form a clique as long as any two of them exceed its room. */
  private void addRow(int row, Side side) {
    LinkedMatrix matrix = problem.matrix();
    Activities activities = problem.activities();
    double room =
        side.sign() * (problem.side(row, side) - activities.extreme(row, side.opposite()));
    double enough = room + Tolerances.FEASIBILITY * (1 + activities.scale(row, side.opposite()));
    if (!Double.isFinite(room) || 2 * matrix.largestInRow(row) <= enough) {
      return;
    }
    long[] order = new long[matrix.rowLength(row)];
    int binaries = 0;
    boolean uniform = true;
    for (int e = matrix.firstInRow(row); e >= 0; e = matrix.nextInRow(e)) {
      uniform &= Inexact.same(Math.abs(matrix.value(e)), room);
      if (problem.isBinary(matrix.column(e))) {
        order[binaries++] = Keys.descending(Math.abs(matrix.value(e)), e);
      }
    }
    Arrays.sort(order, 0, binaries);
    IntList literals = new IntList();
    double smallest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < binaries; k++) {
      double value = matrix.value(Keys.line(order[k]));
      if (smallest + Math.abs(value) > enough) {
        smallest = Math.min(smallest, Math.abs(value));
        literals.add(side.times(value).of(matrix.column(Keys.line(order[k]))));
      }
    }
    if (literals.size() > 1) {
      boolean exact = uniform && literals.size() == order.length;
      cliques.add(new Clique(literals.toArray(), exact ? row : NONE, side, NONE));
    }
  }

  private void addSet(int set) {
    IntList literals = new IntList();
    for (int position : problem.sets().positions(set)) {
      int column = problem.sets().column(set, position);
      if (problem.isBinary(column)) {
        literals.add(Side.UPPER.of(column));
      }
    }
    if (literals.size() > 1) {
      boolean exact = literals.size() == problem.sets().size(set);
      cliques.add(new Clique(literals.toArray(), NONE, Side.UPPER, exact ? set : NONE));
    }
  }
}
