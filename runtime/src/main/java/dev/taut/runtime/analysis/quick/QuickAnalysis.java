package dev.taut.runtime.analysis.quick;

import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Inference;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.analysis.proof.Verdict.DeadMember;
import dev.taut.runtime.analysis.proof.Verdict.FixedColumn;
import dev.taut.runtime.analysis.proof.Verdict.LooseCoefficient;
import dev.taut.runtime.analysis.proof.Verdict.TighterBound;
import dev.taut.runtime.bounds.Memberships;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds what propagation and pairs of rows can show, in time near linear in the nonzeros. */
public final class QuickAnalysis {
  /** A big-M is worth a word if it can shrink to this share of its size. */
  private static final double LOOSE_SHARE = 0.99;

  /** Unchecked verdicts in the order of deletion, or else a contradiction. */
  public record Result(List<Verdict> verdicts, @Nullable Fact contradiction) {}

  private final Problem problem;
  private final Box box;
  private final Memberships sets;
  private final BitSet deleted = new BitSet();
  private final List<Verdict> verdicts = new ArrayList<>();
  private final Propagation propagation;

  private QuickAnalysis(Problem problem) {
    this.problem = problem;
    this.box = new Box(problem);
    this.sets = new Memberships(problem);
    this.propagation = new Propagation(problem, box, sets, deleted);
  }

  /** Where either of two rows could be deleted, one of {@code first} is. */
  public static Result run(Problem problem, BitSet first, Budget budget) {
    return new QuickAnalysis(problem).analyse(first, budget);
  }

  /** The contradiction that propagation alone reaches, if any. */
  public static @Nullable Fact contradiction(Problem problem, Budget budget) {
    Propagation propagation = new QuickAnalysis(problem).propagation;
    Fact crossed = propagation.start();
    return crossed != null ? crossed : propagation.run(new Effort(problem, budget));
  }

  private Result analyse(BitSet first, Budget budget) {
    Redundancy redundancy = new Redundancy(problem, box, sets, deleted, budget, verdicts);
    Fact contradiction = propagation.start();
    if (contradiction == null) {
      redundancy.beforePropagation(first);
      contradiction = propagation.run(new Effort(problem, budget));
    }
    if (contradiction != null) {
      return new Result(List.of(), contradiction);
    }
    redundancy.afterPropagation(propagation.sourceRows());
    for (int column = 0; column < problem.columns(); column++) {
      judgeColumn(column);
    }
    CitedActivity activity = new CitedActivity(problem, box);
    for (int row = 0; row < problem.rows(); row++) {
      if (!deleted.get(row)) {
        judgeCoefficient(row, activity);
      }
    }
    return new Result(verdicts, null);
  }

  private void judgeColumn(int column) {
    boolean derived = box.isDerived(column, Fact.LOWER) || box.isDerived(column, Fact.UPPER);
    if (box.isZero(column) && sets.count(column) > 0) {
      for (int k = 0; k < sets.count(column); k++) {
        verdicts.add(new DeadMember(sets.set(column, k), column, lower(column), upper(column)));
      }
    } else if (derived && box.lower(column) == box.upper(column) && allowsSeveral(column)) {
      verdicts.add(new FixedColumn(column, lower(column).value(), lower(column), upper(column)));
    } else if (derived) {
      for (int sign = -1; sign <= 1; sign += 2) {
        if (box.isDerived(column, sign)) {
          verdicts.add(new TighterBound(box.fact(column, sign)));
        }
      }
    }
  }

  private boolean allowsSeveral(int column) {
    return !problem.isInteger(column)
        || Math.ceil(problem.columnLower(column)) < Math.floor(problem.columnUpper(column));
  }

  /** With its binary switched to idle, a row needs only as much room as the rest can take. */
  private void judgeCoefficient(int row, CitedActivity activity) {
    SparseMatrix matrix = problem.byRow();
    boolean upper = Double.isFinite(problem.rowUpper(row));
    if (matrix.length(row) < 2 || upper == Double.isFinite(problem.rowLower(row))) {
      return;
    }
    int big = -1;
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      if (isFreeBinary(matrix.index(k))
          && (big < 0 || Math.abs(matrix.value(k)) > Math.abs(matrix.value(big)))) {
        big = k;
      }
    }
    if (big < 0) {
      return;
    }
    int sign = upper ? Fact.UPPER : Fact.LOWER;
    int column = matrix.index(big);
    double old = sign * matrix.value(big);
    double side = upper ? problem.rowUpper(row) : -problem.rowLower(row);
    double rest =
        -activity.least(row, -sign, CitedActivity.NO_SETS).without(box.least(column, -old));
    double size = rest - (old < 0 ? side : side - old);
    if (size > Tolerances.FEASIBILITY * Math.abs(rest) && size < LOOSE_SHARE * Math.abs(old)) {
      double coefficient = sign * Math.copySign(size, old);
      Inference reason = Inference.ofBounds(activity.cite(column));
      verdicts.add(
          new LooseCoefficient(row, column, coefficient, sign * (old < 0 ? side : rest), reason));
    }
  }

  private boolean isFreeBinary(int column) {
    return problem.isInteger(column)
        && problem.columnLower(column) == 0
        && problem.columnUpper(column) == 1
        && box.lower(column) < box.upper(column);
  }

  private Fact lower(int column) {
    return box.fact(column, Fact.LOWER);
  }

  private Fact upper(int column) {
    return box.fact(column, Fact.UPPER);
  }
}
