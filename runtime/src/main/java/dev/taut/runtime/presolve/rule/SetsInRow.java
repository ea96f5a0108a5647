package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Activity;
import dev.taut.runtime.bounds.SetActivity;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.IntList;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.presolve.work.WorkingSets;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.List;

/**
 * The tests of the thesis's section 5.3 in their sound forms. While a member is nonzero the rest of
 * its set is zero, but for one neighbour in a set of type 2. If no nonzero value of the member then
 * meets the row, the member is zero; otherwise the row may still bound it.
 */
final class SetsInRow implements Rule.OnRow {
  @Override
  public void apply(WorkingProblem problem, int row) {
    if (problem.sets().capacity() == 0 || !hasMember(problem, row)) {
      return;
    }
    problem.spend(4L * problem.matrix().rowLength(row));
    RedundantRow.dropSides(
        problem, row, isSlack(problem, row, Side.LOWER), isSlack(problem, row, Side.UPPER));
    if (problem.rows().contains(row)) {
      tighten(problem, row, Side.LOWER);
      tighten(problem, row, Side.UPPER);
    }
  }

  private static boolean hasMember(WorkingProblem problem, int row) {
    LinkedMatrix matrix = problem.matrix();
    for (int entry = matrix.firstInRow(row); entry >= 0; entry = matrix.nextInRow(entry)) {
      if (problem.sets().isMember(matrix.column(entry))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isSlack(WorkingProblem problem, int row, Side side) {
    if (!problem.hasSide(row, side)) {
      return true;
    }
    double greatest = -least(groups(problem, row, side.opposite())).value();
    return greatest - side.sign() * problem.side(row, side)
        <= problem.activities().noise(row, side);
  }

  private static void tighten(WorkingProblem problem, int row, Side side) {
    if (!problem.hasSide(row, side)) {
      return;
    }
    List<SetActivity> groups = groups(problem, row, side);
    Activity activity = least(groups);
    double limit = side.sign() * problem.side(row, side);
    double scale = problem.activities().scale(row, side.opposite());
    RedundantRow.requireTolerable(activity.value() - limit, scale);
    double noise = Tolerances.ROUNDING * (scale + Math.abs(limit));
    IntList dead = new IntList();
    for (SetActivity group : groups) {
      double room = limit - activity.without(group.least());
      if (Double.isInfinite(room)) {
        continue;
      }
      if (group.set() == SetActivity.NO_SET) {
        boundOutsider(problem, group.entry(0), side, room, noise);
        continue;
      }
      for (int k = 0; k < group.size(); k++) {
        boundMember(problem, group.entry(k), side, room - group.leastBeside(k), noise, dead);
      }
      if (room < -noise - Tolerances.FEASIBILITY) {
        collectBystanders(problem, group, room + noise + Tolerances.FEASIBILITY, dead);
      }
    }
    for (int k = 0; k < dead.size(); k++) {
      if (problem.columns().contains(dead.get(k))) {
        SetMembers.zero(problem, dead.get(k));
      }
    }
  }

  /** The least terms of the row, times the side's sign. A column counts with its largest set. */
  private static List<SetActivity> groups(WorkingProblem problem, int row, Side side) {
    LinkedMatrix matrix = problem.matrix();
    WorkingSets sets = problem.sets();
    List<SetActivity.Member> members = new ArrayList<>();
    for (int entry = matrix.firstInRow(row); entry >= 0; entry = matrix.nextInRow(entry)) {
      int best = sets.firstMembership(matrix.column(entry));
      for (int m = best; m >= 0; m = sets.nextMembership(matrix.column(entry), m)) {
        best = sets.size(sets.setOf(m)) > sets.size(sets.setOf(best)) ? m : best;
      }
      members.add(
          best < 0
              ? new SetActivity.Member(entry, SetActivity.NO_SET, 0)
              : new SetActivity.Member(entry, sets.setOf(best), sets.positionOf(best)));
    }
    List<SetActivity> groups = SetActivity.groups(members, sets::type);
    for (SetActivity group : groups) {
      for (int k = 0; k < group.size(); k++) {
        double term = side.sign() * problem.activities().term(group.entry(k), side.opposite());
        if (group.set() == SetActivity.NO_SET) {
          group.require(k);
        }
        group.setTerm(k, group.set() == SetActivity.NO_SET ? term : Math.min(0, term));
      }
    }
    return groups;
  }

  private static Activity least(List<SetActivity> groups) {
    Activity activity = new Activity();
    groups.forEach(group -> activity.add(group.least()));
    return activity;
  }

  private static void boundOutsider(
      WorkingProblem problem, int entry, Side rowSide, double room, double noise) {
    if (problem.isInteger(problem.matrix().column(entry))) {
      double coefficient = rowSide.sign() * problem.matrix().value(entry);
      Side side = Side.UPPER.times(coefficient);
      double bound = ImpliedBound.usable(problem, entry, side, room / coefficient, noise);
      ImpliedBound.tightenIfWorthwhile(problem, entry, side, bound);
    }
  }

  /** The member is zero, or its term is at most the room. */
  private static void boundMember(
      WorkingProblem problem, int entry, Side rowSide, double room, double noise, IntList dead) {
    if (Double.isInfinite(room)) {
      return;
    }
    int column = problem.matrix().column(entry);
    double coefficient = rowSide.sign() * problem.matrix().value(entry);
    Side side = Side.UPPER.times(coefficient);
    double bound = ImpliedBound.usable(problem, entry, side, room / coefficient, noise);
    double opposite = problem.bound(column, side.opposite());
    if (side.sign() * (opposite - bound) > 0 || (bound == 0 && opposite == 0)) {
      dead.add(column);
    } else {
      ImpliedBound.tightenIfWorthwhile(problem, entry, side, side.sign() * bound > 0 ? bound : 0);
    }
  }

  /** The set must mend the row, so a member that adds nothing needs a neighbour that does. */
  private static void collectBystanders(
      WorkingProblem problem, SetActivity group, double room, IntList dead) {
    WorkingSets sets = problem.sets();
    for (int position : sets.positions(group.set())) {
      boolean helped =
          sets.type(group.set()) == 2
              && (mends(group, position - 1, room) || mends(group, position + 1, room));
      if (!helped && group.find(position) < 0) {
        dead.add(sets.column(group.set(), position));
      }
    }
  }

  private static boolean mends(SetActivity group, int position, double room) {
    int k = group.find(position);
    return k >= 0 && group.term(k) <= room;
  }
}
