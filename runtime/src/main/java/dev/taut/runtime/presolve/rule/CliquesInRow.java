package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.Activities;
import dev.taut.runtime.presolve.work.IntList;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.List;

/**
 * Where other rows allow at most one of some binaries, only the best or worst of them counts in a
 * row's activity. This is the thesis's section 5.3 for sets that the model states as rows. The
 * narrower activity drops sides, fixes binaries and tightens their coefficients.
 */
final class CliquesInRow implements Rule.Sweep {
  private static final int VISITS = 30;

  @Override
  public void apply(WorkingProblem problem) {
    long limit = problem.workLimit(VISITS);
    CliqueTable table = new CliqueTable(problem);
    Search search = new Search(problem, table);
    for (int row : problem.rows().live()) {
      if (table.size() > 0 && problem.mayWork(limit) && !search.isClique[row]) {
        search.test(row);
      }
    }
    table.falsify(search.falseLiterals);
  }

  /**
   * The entries of a row whose columns are in one clique, as the literals that the clique has.
   *
   * @param isComplete whether one of these literals must be true
   */
  private record Group(
      CliqueTable.Clique clique, IntList entries, IntList literals, boolean isComplete) {}

  private static final class Search {
    private final WorkingProblem problem;
    private final LinkedMatrix matrix;
    private final CliqueTable table;

    /** These rows are never tested, so they stay as the table has them. */
    private final boolean[] isClique;

    private final int[] overlaps;
    private final int[] groupOf;
    private final IntList falseLiterals = new IntList();

    Search(WorkingProblem problem, CliqueTable table) {
      this.problem = problem;
      this.matrix = problem.matrix();
      this.table = table;
      isClique = new boolean[problem.rows().capacity()];
      overlaps = new int[table.size()];
      groupOf = new int[table.size()];
      for (int k = 0; k < table.size(); k++) {
        if (table.get(k).row() != CliqueTable.NONE) {
          isClique[table.get(k).row()] = true;
        }
      }
    }

    void test(int row) {
      List<Group> groups = groups(row);
      if (!groups.isEmpty()) {
        boolean lower = test(row, Side.LOWER, groups);
        RedundantRow.dropSides(problem, row, lower, test(row, Side.UPPER, groups));
      }
    }

    /** Puts each binary with the clique that shares most columns with the row. */
    private List<Group> groups(int row) {
      IntList met = new IntList();
      for (int e = matrix.firstInRow(row); e >= 0; e = matrix.nextInRow(e)) {
        for (Side side : Side.BOTH) {
          int literal = side.of(matrix.column(e));
          problem.spend(1L + table.degree(literal));
          for (int k = 0; k < table.degree(literal); k++) {
            int clique = table.holding(literal, k);
            if (table.get(clique).row() != CliqueTable.NONE && overlaps[clique]++ == 0) {
              met.add(clique);
            }
          }
        }
      }
      List<Group> groups = new ArrayList<>();
      for (int e = matrix.firstInRow(row); e >= 0 && met.size() > 0; e = matrix.nextInRow(e)) {
        join(e, groups);
      }
      for (int k = 0; k < met.size(); k++) {
        overlaps[met.get(k)] = 0;
        groupOf[met.get(k)] = 0;
      }
      groups.replaceAll(
          group ->
              new Group(
                  group.clique,
                  group.entries,
                  group.literals,
                  problem.isEquation(group.clique.row())
                      && group.literals.size() == group.clique.literals().length));
      return groups;
    }

    private void join(int entry, List<Group> groups) {
      int best = CliqueTable.NONE;
      int bestLiteral = 0;
      for (Side side : Side.BOTH) {
        int literal = side.of(matrix.column(entry));
        for (int k = 0; k < table.degree(literal); k++) {
          int clique = table.holding(literal, k);
          if (overlaps[clique] > (best < 0 ? 1 : overlaps[best])) {
            best = clique;
            bestLiteral = literal;
          }
        }
      }
      if (best >= 0) {
        if (groupOf[best] == 0) {
          groups.add(new Group(table.get(best), new IntList(), new IntList(), false));
          groupOf[best] = groups.size();
        }
        groups.get(groupOf[best] - 1).entries.add(entry);
        groups.get(groupOf[best] - 1).literals.add(bestLiteral);
      }
    }

    /** How far the k-th literal of a group moves the activity towards a side, if it is true. */
    private double push(Group group, int k, Side side) {
      return side.sign()
          * Side.at(group.literals.get(k)).sign()
          * matrix.value(group.entries.get(k));
    }

    /** The least or the greatest push of a group. */
    private double extreme(Group group, Side side, Side which) {
      double extreme = group.isComplete ? Double.NEGATIVE_INFINITY : 0;
      for (int k = 0; k < group.entries.size(); k++) {
        extreme = Math.max(extreme, which.sign() * push(group, k, side));
      }
      return which.sign() * extreme;
    }

    /** Returns whether the side does nothing. */
    private boolean test(int row, Side side, List<Group> groups) {
      if (!problem.hasSide(row, side)) {
        return true;
      }
      Activities activities = problem.activities();
      double limit = problem.side(row, side);
      double room = side.sign() * (limit - activities.extreme(row, side.opposite()));
      double excess = side.sign() * (activities.extreme(row, side) - limit);
      for (Group group : groups) {
        for (int k = 0; k < group.entries.size(); k++) {
          room += Math.min(0, push(group, k, side));
          excess -= Math.max(0, push(group, k, side));
        }
        room -= extreme(group, side, Side.LOWER);
        excess += extreme(group, side, Side.UPPER);
      }
      double scale = Math.max(activities.scale(row, side), activities.scale(row, side.opposite()));
      if (excess <= Tolerances.ROUNDING * scale) {
        return true;
      }
      double doubt = Tolerances.FEASIBILITY * (1 + scale);
      for (Group group : groups) {
        exclude(group, side, room + doubt + extreme(group, side, Side.LOWER));
        if (excess > doubt && !problem.hasSide(row, side.opposite())) {
          tighten(row, group, side, extreme(group, side, Side.UPPER) - excess, doubt);
        }
      }
      return false;
    }

    private void exclude(Group group, Side side, double mostPush) {
      for (int k = 0; k < group.entries.size(); k++) {
        if (push(group, k, side) > mostPush) {
          falseLiterals.add(group.literals.get(k));
        }
      }
    }

    /** Below this push the row is slack whatever the others do, so a smaller one can rise to it. */
    private void tighten(int row, Group group, Side side, double leastPush, double doubt) {
      for (int k = 0; k < group.entries.size(); k++) {
        double push = push(group, k, side);
        if (push < leastPush - doubt && (leastPush == 0 || Math.abs(leastPush) > doubt)) {
          Side at = Side.at(group.literals.get(k));
          double change = side.sign() * at.sign() * (leastPush - push);
          problem.setValue(group.entries.get(k), side.sign() * at.sign() * leastPush);
          problem.shiftSides(row, at == Side.LOWER ? change : 0);
          problem.countChange();
        }
      }
    }
  }
}
