package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.FieldReader;
import dev.taut.runtime.presolve.work.FieldWriter;
import dev.taut.runtime.presolve.work.Point;
import dev.taut.runtime.presolve.work.Reduction;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.problem.Tolerances;
import java.io.IOException;

/**
 * Two columns that are multiples of each other, cost included, act only through one weighted sum.
 * One of them becomes that sum, if the sum has no gaps in its range.
 */
final class ParallelColumns implements Rule.Sweep {
  /** A larger ratio between the columns would lose the smaller one in the sum's rounding. */
  private static final double LARGEST_RATIO = 1e4;

  @Override
  public void apply(WorkingProblem problem) {
    ParallelLines.forColumns(
        problem,
        (first, second, factor) -> {
          if (!merge(problem, first, second, factor)) {
            merge(problem, second, first, 1 / factor);
          }
        });
  }

  private static boolean merge(WorkingProblem problem, int kept, int dropped, double ratio) {
    double factor = Inexact.isWhole(ratio) ? Math.rint(ratio) : ratio;
    if (!Inexact.same(problem.cost(dropped), factor * problem.cost(kept))
        || Math.max(Math.abs(factor), 1 / Math.abs(factor)) > LARGEST_RATIO
        || problem.sets().isMember(kept)
        || problem.sets().isMember(dropped)
        || !leavesNoGaps(problem, kept, dropped, factor)) {
      return false;
    }
    problem.record(new Undo(Range.of(problem, kept), Range.of(problem, dropped), factor));
    for (Side side : Side.values()) {
      double share = factor * problem.bound(dropped, side.times(factor));
      problem.setBound(kept, side, Inexact.sum(problem.bound(kept, side), share));
    }
    problem.removeColumn(dropped);
    return true;
  }

  /** The kept column must span each step of an integer one that is dropped. */
  private static boolean leavesNoGaps(
      WorkingProblem problem, int kept, int dropped, double factor) {
    double range = problem.upper(kept) - problem.lower(kept);
    if (problem.isInteger(kept)) {
      return problem.isInteger(dropped) && Inexact.isWhole(factor) && range + 1 >= Math.abs(factor);
    }
    return !problem.isInteger(dropped) || range >= Math.abs(factor);
  }

  /** A column as it was before the merger. */
  record Range(int column, double lower, double upper, boolean integer) {
    Range(FieldReader in) {
      this(in.column(), in.number(), in.number(), in.flag());
    }

    static Range of(WorkingProblem problem, int column) {
      return new Range(
          column, problem.lower(column), problem.upper(column), problem.isInteger(column));
    }

    void write(FieldWriter out) throws IOException {
      out.index(column).number(lower).number(upper).flag(integer);
    }
  }

  /** The dropped column takes as little of the sum as the kept one's bounds allow. */
  record Undo(Range kept, Range dropped, double factor) implements Reduction {
    Undo(FieldReader in) {
      this(new Range(in), new Range(in), in.number());
    }

    @Override
    public void write(FieldWriter out) throws IOException {
      kept.write(out);
      dropped.write(out);
      out.number(factor);
    }

    @Override
    public void undo(Point point) {
      double sum = point.values()[kept.column];
      double one = (sum - kept.lower) / factor;
      double other = (sum - kept.upper) / factor;
      double least = Math.min(one, other);
      double most = Math.max(one, other);
      if (dropped.integer) {
        double allowance = Tolerances.INTEGRALITY / Math.max(1, Math.abs(factor));
        least = Inexact.roundInwards(least, Side.LOWER, allowance);
        most = Inexact.roundInwards(most, Side.UPPER, allowance);
      }
      double value = Inexact.clamp(Inexact.clamp(0, least, most), dropped.lower, dropped.upper);
      point.values()[dropped.column] = value;
      point.values()[kept.column] = Inexact.sum(sum, -factor * value);
      point.reducedCosts()[dropped.column] = factor * point.reducedCosts()[kept.column];
    }
  }
}
