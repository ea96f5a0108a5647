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

/** Of two rows that are multiples of each other, one stays, with the tighter sides of both. */
final class ParallelRows implements Rule.Sweep {
  @Override
  public void apply(WorkingProblem problem) {
    ParallelLines.forRows(
        problem,
        (first, second, factor) -> {
          // An engine that meets the larger row within its tolerance also meets the smaller.
          if (Math.abs(factor) <= 1) {
            merge(problem, first, second, factor);
          } else {
            merge(problem, second, first, 1 / factor);
          }
        });
  }

  private static void merge(WorkingProblem problem, int kept, int dropped, double factor) {
    double lower = problem.side(dropped, Side.LOWER.times(factor)) / factor;
    double upper = problem.side(dropped, Side.UPPER.times(factor)) / factor;
    double keptLower = problem.side(kept, Side.LOWER);
    double keptUpper = problem.side(kept, Side.UPPER);
    double shift = problem.shiftOfSides(dropped) / Math.abs(factor);
    double crossing = Math.max(lower, keptLower) - Math.min(upper, keptUpper);
    if (crossing > 0) {
      double scale = Math.abs(Math.max(lower, keptLower)) + shift + problem.shiftOfSides(kept);
      RedundantRow.requireTolerable(crossing * Math.abs(factor), scale * Math.abs(factor));
      if (crossing > Tolerances.PRESOLVE_FEASIBILITY + Tolerances.ROUNDING * scale) {
        return;
      }
    }
    boolean takesLower = lower > keptLower;
    boolean takesUpper = upper < keptUpper;
    if (takesLower || takesUpper) {
      lower = Inexact.clamp(lower, keptLower, keptUpper);
      upper = Inexact.clamp(upper, keptLower, keptUpper);
      problem.setSide(kept, Side.LOWER, lower);
      problem.setSide(kept, Side.UPPER, Inexact.same(lower, upper) ? lower : upper);
      problem.noteShift(kept, shift);
      if (problem.isLinear()) {
        problem.record(new Undo(kept, dropped, factor, takesLower, takesUpper));
      }
    }
    problem.removeRow(dropped);
  }

  /** A price on a side belongs to the row that the side came from. */
  record Undo(int kept, int dropped, double factor, boolean gaveLower, boolean gaveUpper)
      implements Reduction {
    Undo(FieldReader in) {
      this(in.row(), in.row(), in.number(), in.flag(), in.flag());
    }

    @Override
    public void write(FieldWriter out) throws IOException {
      out.index(kept).index(dropped).number(factor).flag(gaveLower).flag(gaveUpper);
    }

    @Override
    public void undo(Point point) {
      double dual = point.duals()[kept];
      if (Side.LOWER.bears(dual) ? gaveLower : gaveUpper) {
        point.duals()[dropped] = dual / factor;
        point.duals()[kept] = 0;
      }
    }
  }
}
