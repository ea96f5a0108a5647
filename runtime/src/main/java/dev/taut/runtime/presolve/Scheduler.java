package dev.taut.runtime.presolve;

import dev.taut.runtime.presolve.rule.Rule;
import dev.taut.runtime.presolve.rule.RuleName;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.Tally;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.problem.IndexQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Runs the rules in rounds. The cheap ones follow the work lists until those are empty, at the
 * start and after each sweep. Rounds end when one has changed next to nothing.
 */
final class Scheduler {
  private static final int MOST_ROUNDS = 100;

  /** Another round follows if this one made a reduction for every so many lines left. */
  private static final int LINES_PER_REDUCTION = 500;

  /** A sweep that found nothing waits for a reduction for every so many lines. */
  private static final int LINES_PER_RETRY = 100;

  /** A sweep has paid if it made a reduction for every so many entries that it visited. */
  private static final int WORK_PER_REDUCTION = 300;

  /** One that has not is switched off, until there was a reduction for every so many lines. */
  private static final int LINES_PER_REVIVAL = 10;

  /** Less work than this is not worth saving. */
  private static final int CHEAP = 5000;

  /** The problem is copied when it has shrunk by this factor. */
  private static final int COMPACTION = 4;

  /** How often a whole run may visit each entry, which ends even a contrived chain of steps. */
  private static final int VISITS = 5000;

  /** A longer line waits until the short ones are done, so it is not read after every step. */
  private static final int LONG_LINE = 64;

  private record Slot<R extends Rule>(R rule, Tally tally) {}

  private final WorkingProblem problem;
  private final long workLimit;
  private final boolean switchesOff;

  private final List<Slot<Rule.OnRow>> rowRules = new ArrayList<>();
  private final List<Slot<Rule.OnColumn>> columnRules = new ArrayList<>();
  private final List<Slot<Rule.OnSet>> setRules = new ArrayList<>();
  private final List<Slot<Rule.Sweep>> sweeps = new ArrayList<>();
  private final IndexQueue longRows;
  private final IndexQueue longColumns;

  Scheduler(WorkingProblem problem, Map<RuleName, Tally> tallies, boolean switchesOff) {
    this.problem = problem;
    this.switchesOff = switchesOff;
    workLimit = problem.workLimit(VISITS) + 10L * problem.columns().count();
    longRows = new IndexQueue(problem.rows().capacity());
    longColumns = new IndexQueue(problem.columns().capacity());
    for (Map.Entry<RuleName, Tally> chosen : tallies.entrySet()) {
      Rule rule = chosen.getKey().create();
      Tally tally = chosen.getValue();
      if (rule instanceof Rule.OnRow onRow) {
        rowRules.add(new Slot<>(onRow, tally));
      } else if (rule instanceof Rule.OnColumn onColumn) {
        columnRules.add(new Slot<>(onColumn, tally));
      } else if (rule instanceof Rule.OnSet onSet) {
        setRules.add(new Slot<>(onSet, tally));
      } else {
        sweeps.add(new Slot<>((Rule.Sweep) rule, tally));
      }
    }
  }

  /** Returns false if it stopped early, because so little is left that a copy will be faster. */
  boolean run() {
    followWorkLists();
    long[] dueAt = new long[sweeps.size()];
    for (int round = 0; round < MOST_ROUNDS; round++) {
      long before = problem.progress();
      for (int k = 0; k < sweeps.size() && problem.mayWork(workLimit); k++) {
        if (isMostlyGone()) {
          return false;
        }
        long start = problem.progress();
        if (start >= dueAt[k]) {
          problem.creditTo(sweeps.get(k).tally);
          long work = problem.work();
          sweeps.get(k).rule.apply(problem);
          dueAt[k] = start + 1 + pause(problem.progress() - start, problem.work() - work);
          followWorkLists();
        }
      }

      if ((problem.progress() - before) * LINES_PER_REDUCTION <= lines()) {
        break;
      }
    }
    return true;
  }

  /** The reductions that a sweep waits for. The thesis's section 7.2 proposes switching it off. */
  private long pause(long reductions, long work) {
    if (switchesOff && work > CHEAP + reductions * WORK_PER_REDUCTION) {
      return reductions + lines() / LINES_PER_REVIVAL;
    }
    return reductions == 0 ? lines() / LINES_PER_RETRY : 0;
  }

  private boolean isMostlyGone() {
    return lines() > 0
        && COMPACTION * lines() <= (long) problem.rows().capacity() + problem.columns().capacity();
  }

  private long lines() {
    return (long) problem.rows().count() + problem.columns().count();
  }

  private void followWorkLists() {
    IndexQueue rows = problem.rows().pending();
    IndexQueue columns = problem.columns().pending();
    IndexQueue sets = problem.sets().pending();
    LinkedMatrix matrix = problem.matrix();
    while (problem.mayWork(workLimit)) {
      if (!columns.isEmpty()) {
        int column = columns.poll();
        if (matrix.columnLength(column) > LONG_LINE) {
          longColumns.add(column);
        } else {
          visitColumn(column);
        }
      } else if (!rows.isEmpty()) {
        int row = rows.poll();
        if (matrix.rowLength(row) > LONG_LINE) {
          longRows.add(row);
        } else {
          visitRow(row);
        }
      } else if (!sets.isEmpty()) {
        visitSet(sets.poll());
      } else if (!longColumns.isEmpty()) {
        visitColumn(longColumns.poll());
      } else if (!longRows.isEmpty()) {
        visitRow(longRows.poll());
      } else {
        return;
      }
    }
  }

  private void visitRow(int row) {
    problem.spend(1L + problem.matrix().rowLength(row));
    for (int k = 0; k < rowRules.size() && problem.rows().contains(row); k++) {
      Slot<Rule.OnRow> slot = rowRules.get(k);
      problem.creditTo(slot.tally);
      slot.rule.apply(problem, row);
    }
  }

  private void visitColumn(int column) {
    problem.spend(1L + problem.matrix().columnLength(column));
    for (int k = 0; k < columnRules.size() && problem.columns().contains(column); k++) {
      Slot<Rule.OnColumn> slot = columnRules.get(k);
      problem.creditTo(slot.tally);
      slot.rule.apply(problem, column);
    }
  }

  private void visitSet(int set) {
    for (int k = 0; k < setRules.size() && problem.sets().type(set) != 0; k++) {
      Slot<Rule.OnSet> slot = setRules.get(k);
      problem.creditTo(slot.tally);
      slot.rule.apply(problem, set);
    }
  }
}
