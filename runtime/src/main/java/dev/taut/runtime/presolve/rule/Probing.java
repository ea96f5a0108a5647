package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.FieldReader;
import dev.taut.runtime.presolve.work.FieldWriter;
import dev.taut.runtime.presolve.work.IntList;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.NoOptimum;
import dev.taut.runtime.presolve.work.Point;
import dev.taut.runtime.presolve.work.Reduction;
import dev.taut.runtime.presolve.work.WorkingProblem;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Tries both values of a binary column. If one leads to a contradiction, the column has the other.
 * What follows from both is true, and a column that both fix is a linear function of the binary.
 */
final class Probing implements Rule.Sweep {
  private static final int VISITS = 40;

  /** The further visits that each success earns. */
  private static final int VISITS_FOR_SUCCESS = 2;

  private static final int MOST_VISITS = 400;

  private int lastSweep;
  private boolean fruitless;

  @Override
  public void apply(WorkingProblem problem) {
    long[] order = candidates(problem);
    lastSweep = problem.rows().now();
    if (order.length == 0) {
      return;
    }
    Trials trials = new Trials(problem);
    long limit = problem.workLimit(fruitless ? VISITS / 8 : VISITS);
    long most = problem.workLimit(MOST_VISITS);
    long reward = problem.workLimit(VISITS_FOR_SUCCESS) - problem.work();
    for (int k = 0; k < order.length && problem.mayWork(Math.min(limit, most)); k++) {
      limit += trials.probe(Keys.line(order[k])) ? reward : 0;
    }
    long before = problem.progress();
    trials.commit();
    fruitless = problem.progress() == before;
  }

  /** The binaries near a change since the last sweep, those in most rows first. */
  private long[] candidates(WorkingProblem problem) {
    LinkedMatrix matrix = problem.matrix();
    long[] order = new long[problem.columns().count()];
    int size = 0;
    for (int column : problem.columns().live()) {
      if (problem.isBinary(column)) {
        boolean near = problem.sets().isMember(column);
        for (int e = matrix.firstInColumn(column); e >= 0 && !near; e = matrix.nextInColumn(e)) {
          near = problem.rows().hasChangedSince(matrix.row(e), lastSweep);
        }
        if (near) {
          order[size++] = Keys.of(-matrix.columnLength(column), column);
        }
      }
    }
    Arrays.sort(order, 0, size);
    return Arrays.copyOf(order, size);
  }

  private static final class Trials {
    private final WorkingProblem problem;
    private final TrialBounds propagation;
    private final List<Undo> links = new ArrayList<>();
    private final boolean[] linked;

    // The bounds that the trial of zero gave, valid where the stamp is that of the binary.
    private final double[] atZero;
    private final int[] stamps;

    Trials(WorkingProblem problem) {
      this.problem = problem;
      propagation = new TrialBounds(problem);
      linked = new boolean[problem.columns().capacity()];
      atZero = new double[2 * linked.length];
      stamps = new int[linked.length];
    }

    /** Returns whether something was learnt. */
    boolean probe(int binary) {
      if (propagation.isFixed(binary) || linked[binary]) {
        return false;
      }
      if (!propagation.assume(binary, Side.UPPER, 0)) {
        propagation.takeBack();
        return settle(binary, Side.LOWER, 1);
      }
      IntList changed = propagation.changed();
      for (int k = 0; k < changed.size(); k++) {
        int column = Side.lineAt(changed.get(k));
        stamps[column] = binary + 1;
        atZero[Side.LOWER.of(column)] = propagation.bound(column, Side.LOWER);
        atZero[Side.UPPER.of(column)] = propagation.bound(column, Side.UPPER);
      }
      propagation.takeBack();
      if (!propagation.assume(binary, Side.LOWER, 1)) {
        propagation.takeBack();
        return settle(binary, Side.UPPER, 0);
      }
      return compareTrials(binary);
    }

    private boolean compareTrials(int binary) {
      int linksBefore = links.size();
      List<Bound> common = new ArrayList<>();
      IntList changed = propagation.changed();
      for (int k = 0; k < changed.size(); k++) {
        int column = Side.lineAt(changed.get(k));
        if (column != binary && stamps[column] == binary + 1) {
          stamps[column] = 0;
          compare(binary, column, common);
        }
      }
      propagation.takeBack();
      boolean learnt = links.size() > linksBefore;
      for (Bound bound : common) {
        if (bound.side.sign() * (propagation.bound(bound.column, bound.side) - bound.value) > 0) {
          learnt |= settle(bound.column, bound.side, bound.value);
        }
      }
      return learnt;
    }

    private void compare(int binary, int column, List<Bound> common) {
      double zero = atZero[Side.LOWER.of(column)];
      double one = propagation.bound(column, Side.LOWER);
      boolean fixed = zero == atZero[Side.UPPER.of(column)] && propagation.isFixed(column);
      if (fixed && zero != one && !linked[column] && !problem.sets().isMember(column)) {
        linked[column] = true;
        links.add(new Undo(column, zero, one - zero, binary));
      } else if (problem.isInteger(column) || (fixed && zero == one)) {
        double upper =
            Math.max(atZero[Side.UPPER.of(column)], propagation.bound(column, Side.UPPER));
        common.add(new Bound(column, Side.LOWER, Math.min(zero, one)));
        common.add(new Bound(column, Side.UPPER, upper));
      }
    }

    private boolean settle(int column, Side side, double bound) {
      if (!propagation.assume(column, side, bound)) {
        throw NoOptimum.infeasible();
      }
      propagation.keep();
      return true;
    }

    void commit() {
      for (int column : problem.columns().live()) {
        if (propagation.isFixed(column)) {
          FixedColumn.fix(problem, column, propagation.bound(column, Side.LOWER));
        } else if (problem.isInteger(column)) {
          for (Side side : Side.BOTH) {
            if (propagation.bound(column, side) != problem.bound(column, side)) {
              problem.setBound(column, side, propagation.bound(column, side));
              problem.countChange();
            }
          }
        }
      }
      for (Undo link : links) {
        if (isOpen(link.column) && isOpen(link.binary) && staysInBounds(link)) {
          link.substitute(problem);
        }
      }
    }

    private boolean isOpen(int column) {
      return problem.columns().contains(column) && !propagation.isFixed(column);
    }

    private boolean staysInBounds(Undo link) {
      return link.offset + Math.min(0, link.slope) >= problem.lower(link.column)
          && link.offset + Math.max(0, link.slope) <= problem.upper(link.column);
    }
  }

  private record Bound(int column, Side side, double value) {}

  /** The column follows the binary. */
  record Undo(int column, double offset, double slope, int binary) implements Reduction {
    Undo(FieldReader in) {
      this(in.column(), in.number(), in.number(), in.column());
    }

    void substitute(WorkingProblem problem) {
      LinkedMatrix matrix = problem.matrix();
      for (int e = matrix.firstInColumn(column); e >= 0; e = matrix.nextInColumn(e)) {
        problem.addToEntry(matrix.row(e), binary, slope * matrix.value(e));
        problem.shiftSides(matrix.row(e), -offset * matrix.value(e));
      }
      double cost = problem.cost(column);
      problem.setCost(binary, Inexact.sum(problem.cost(binary), slope * cost));
      problem.addToConstant(offset * cost);
      problem.record(this);
      problem.removeColumn(column);
    }

    @Override
    public void write(FieldWriter out) throws IOException {
      out.index(column).number(offset).number(slope).index(binary);
    }

    @Override
    public void undo(Point point) {
      point.values()[column] = offset + slope * point.values()[binary];
    }
  }
}
