package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.IntList;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.SparseVector;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** An equation that is a combination of others adds nothing. Gaussian elimination finds those. */
final class DependentEquations implements Rule.Sweep {
  private static final int VISITS = 20;

  /** Other rules seldom make new dependence, so this one does not run in every round. */
  private static final int ROUNDS_BETWEEN_RUNS = 8;

  /** The least size of a pivot beside the largest entry of its row. */
  private static final double PIVOT_SHARE = 0.1;

  private int calls;

  @Override
  public void apply(WorkingProblem problem) {
    if (calls++ % ROUNDS_BETWEEN_RUNS == 0) {
      long limit = problem.workLimit(VISITS);
      int[] counts = new int[problem.columns().capacity()];
      long[] suspects = suspects(problem, counts);
      Elimination elimination = new Elimination(problem, counts);
      for (int k = 0; k < suspects.length && problem.mayWork(limit); k++) {
        elimination.add(Keys.line(suspects[k]));
      }
    }
  }

  /**
   * The equations, shortest first, that are left after peeling off each one that has a column to
   * itself. Fills in how many of them each column has.
   */
  private static long[] suspects(WorkingProblem problem, int[] counts) {
    LinkedMatrix matrix = problem.matrix();
    boolean[] suspect = new boolean[problem.rows().capacity()];
    int[] sumOfRows = new int[counts.length];
    for (int row : problem.rows().live()) {
      suspect[row] = problem.isEquation(row);
      for (int e = matrix.firstInRow(row); suspect[row] && e >= 0; e = matrix.nextInRow(e)) {
        counts[matrix.column(e)]++;
        sumOfRows[matrix.column(e)] ^= row;
      }
    }
    IntList lonely = new IntList();
    for (int column : problem.columns().live()) {
      lonely.add(column);
    }
    for (int k = 0; k < lonely.size(); k++) {
      if (counts[lonely.get(k)] == 1) {
        int row = sumOfRows[lonely.get(k)];
        suspect[row] = false;
        for (int e = matrix.firstInRow(row); e >= 0; e = matrix.nextInRow(e)) {
          sumOfRows[matrix.column(e)] ^= row;
          if (--counts[matrix.column(e)] == 1) {
            lonely.add(matrix.column(e));
          }
        }
      }
    }
    long[] suspects = new long[problem.rows().count()];
    int size = 0;
    for (int row : problem.rows().live()) {
      if (suspect[row]) {
        suspects[size++] = Keys.of(matrix.rowLength(row), row);
      }
    }
    Arrays.sort(suspects, 0, size);
    return Arrays.copyOf(suspects, size);
  }

  /** An independent equation, cleared of earlier pivots and divided by its own. */
  private record Pivot(int column, SparseVector others, double side, double sideMagnitude) {}

  private static final class Elimination {
    private final WorkingProblem problem;
    private final int[] counts;
    private final List<Pivot> pivots = new ArrayList<>();

    /** One more than the number of each column's pivot, or zero. */
    private final int[] pivotOf;

    private final double[] values;
    private final double[] magnitudes;
    private final IntList touched = new IntList();
    private final BitSet due = new BitSet();

    Elimination(WorkingProblem problem, int[] counts) {
      this.problem = problem;
      this.counts = counts;
      pivotOf = new int[counts.length];
      values = new double[counts.length];
      magnitudes = new double[counts.length];
    }

    void add(int row) {
      LinkedMatrix matrix = problem.matrix();
      for (int e = matrix.firstInRow(row); e >= 0; e = matrix.nextInRow(e)) {
        addTerm(matrix.column(e), matrix.value(e));
        counts[matrix.column(e)]--;
      }
      double side = problem.side(row, Side.UPPER);
      double sideMagnitude = Math.abs(side) + problem.shiftOfSides(row);
      double largestFactor = 1;
      for (int k = due.nextSetBit(0); k >= 0; k = due.nextSetBit(k + 1)) {
        Pivot pivot = pivots.get(k);
        double factor = Inexact.clean(values[pivot.column], magnitudes[pivot.column]);
        values[pivot.column] = 0;
        for (int i = 0; factor != 0 && i < pivot.others.size(); i++) {
          addTerm(pivot.others.indices()[i], -factor * pivot.others.values()[i]);
        }
        side -= factor * pivot.side;
        sideMagnitude += Math.abs(factor) * pivot.sideMagnitude;
        largestFactor = Math.max(largestFactor, Math.abs(factor));
        problem.spend(pivot.others.size());
      }
      due.clear();
      SparseVector rest = takeRest();
      if (rest.size() > 0) {
        addPivot(rest, side, sideMagnitude);
      } else if (Math.abs(Inexact.clean(side, sideMagnitude)) <= Tolerances.EQUALITY) {
        problem.removeRow(row);
      } else {
        RedundantRow.requireTolerable(Math.abs(side), sideMagnitude + largestFactor);
      }
    }

    private void addTerm(int column, double term) {
      if (magnitudes[column] == 0) {
        touched.add(column);
        if (pivotOf[column] > 0) {
          due.set(pivotOf[column] - 1);
        }
      }
      values[column] += term;
      magnitudes[column] += Math.abs(term);
    }

    private SparseVector takeRest() {
      int[] indices = new int[touched.size()];
      double[] rest = new double[touched.size()];
      int size = 0;
      for (int k = 0; k < touched.size(); k++) {
        int column = touched.get(k);
        if (Inexact.clean(values[column], magnitudes[column]) != 0) {
          indices[size] = column;
          rest[size++] = values[column];
        }
        values[column] = 0;
        magnitudes[column] = 0;
      }
      touched.clear();
      return new SparseVector(Arrays.copyOf(indices, size), Arrays.copyOf(rest, size));
    }

    /** Of the entries that are large enough, takes the one that the fewest rows to come have. */
    private void addPivot(SparseVector rest, double side, double sideMagnitude) {
      double largest = 0;
      for (double value : rest.values()) {
        largest = Math.max(largest, Math.abs(value));
      }
      int best = -1;
      for (int k = 0; k < rest.size(); k++) {
        if (Math.abs(rest.values()[k]) >= PIVOT_SHARE * largest
            && (best < 0 || counts[rest.indices()[k]] < counts[rest.indices()[best]])) {
          best = k;
        }
      }
      double unit = rest.values()[best];
      SparseVector others = new SparseVector(new int[rest.size() - 1], new double[rest.size() - 1]);
      for (int k = 0; k < others.size(); k++) {
        others.indices()[k] = rest.indices()[k < best ? k : k + 1];
        others.values()[k] = rest.values()[k < best ? k : k + 1] / unit;
      }
      int column = rest.indices()[best];
      pivots.add(new Pivot(column, others, side / unit, sideMagnitude / Math.abs(unit)));
      pivotOf[column] = pivots.size();
    }
  }
}
