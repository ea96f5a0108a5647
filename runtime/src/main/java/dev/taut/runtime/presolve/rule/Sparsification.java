package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.presolve.work.IntList;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.SparseVector;
import dev.taut.runtime.presolve.work.WorkingProblem;
import java.util.Arrays;

/** Adds a multiple of an equation to a row where that cancels more entries than it fills in. */
final class Sparsification implements Rule.Sweep {
  private static final int VISITS = 15;

  /** Larger and smaller multiples would spoil the scaling. */
  private static final double LARGEST_FACTOR = 1e3;

  /** A multiple that is larger than the row by more than this would drown what the row says. */
  private static final double MOST_GROWTH = 2;

  /** An entry must cancel, or keep at least this share of its size. */
  private static final double LEAST_REMAINDER = 1e-4;

  private int lastSweep;

  @Override
  public void apply(WorkingProblem problem) {
    LinkedMatrix matrix = problem.matrix();
    int[] rows = problem.rows().changedSince(lastSweep);
    lastSweep = problem.rows().now();
    long limit = problem.workLimit(VISITS);
    int[] shared = new int[problem.rows().capacity()];
    double[] dense = new double[problem.columns().capacity()];
    for (int k = 0; k < rows.length && problem.mayWork(limit); k++) {
      int equation = rows[k];
      if (problem.isEquation(equation) && matrix.rowLength(equation) > 1) {
        IntList targets = overlappingRows(problem, equation, shared);
        if (targets.size() > 0) {
          SparseVector entries = matrix.copyRow(equation, LinkedMatrix.NONE);
          entries.addTo(dense, 1);
          for (int t = 0; t < targets.size() && problem.mayWork(limit); t++) {
            cancel(problem, equation, dense, targets.get(t));
          }
          entries.addTo(dense, -1);
        }
      }
    }
  }

  /** The rows that may hold more than half of the equation. Its longest column is not read. */
  private static IntList overlappingRows(WorkingProblem problem, int equation, int[] shared) {
    LinkedMatrix matrix = problem.matrix();
    int longest = matrix.column(matrix.firstInRow(equation));
    for (int e = matrix.firstInRow(equation); e >= 0; e = matrix.nextInRow(e)) {
      if (matrix.columnLength(matrix.column(e)) > matrix.columnLength(longest)) {
        longest = matrix.column(e);
      }
    }
    IntList met = new IntList();
    for (int e = matrix.firstInRow(equation); e >= 0; e = matrix.nextInRow(e)) {
      int column = matrix.column(e);
      if (column != longest) {
        for (int d = matrix.firstInColumn(column); d >= 0; d = matrix.nextInColumn(d)) {
          if (shared[matrix.row(d)]++ == 0) {
            met.add(matrix.row(d));
          }
        }
        problem.spend(matrix.columnLength(column));
      }
    }
    IntList targets = new IntList();
    for (int k = 0; k < met.size(); k++) {
      int row = met.get(k);
      if (row != equation && 2 * (shared[row] + 1) > matrix.rowLength(equation)) {
        targets.add(row);
      }
      shared[row] = 0;
    }
    return targets;
  }

  private static void cancel(WorkingProblem problem, int equation, double[] dense, int row) {
    LinkedMatrix matrix = problem.matrix();
    double[] ratios = new double[matrix.rowLength(equation)];
    int size = 0;
    boolean integers = true;
    for (int e = matrix.firstInRow(row); e >= 0; e = matrix.nextInRow(e)) {
      integers &= problem.isInteger(matrix.column(e));
      if (dense[matrix.column(e)] != 0) {
        ratios[size++] = matrix.value(e) / dense[matrix.column(e)];
      }
    }
    problem.spend(matrix.rowLength(row));
    int fill = ratios.length - size;
    // Branch and bound draws its cuts from integer rows, which new columns would spoil.
    if (size <= fill || (integers && fill > 0)) {
      return;
    }
    Arrays.sort(ratios, 0, size);
    double best = 0;
    int most = fill;
    for (int from = 0, to = 0; from < size; from = to) {
      double ratio = ratios[from];
      while (to < size && Inexact.same(ratio, ratios[to])) {
        to++;
      }
      boolean clear =
          (from == 0 || isApart(ratio, ratios[from - 1]))
              && (to == size || isApart(ratio, ratios[to]));
      boolean moderate = Math.max(Math.abs(ratio), 1 / Math.abs(ratio)) <= LARGEST_FACTOR;
      if (to - from > most && clear && moderate && (!integers || Inexact.isWhole(ratio))) {
        most = to - from;
        best = ratio;
      }
    }
    if (best != 0
        && Math.abs(best) * matrix.largestInRow(equation) <= MOST_GROWTH * matrix.largestInRow(row)
        && RowCombination.staysInScale(problem, equation, Math.abs(best), Math.abs(best))) {
      RowCombination.addToRow(problem, equation, row, -best);
      problem.countChange();
    }
  }

  private static boolean isApart(double one, double other) {
    return Math.abs(one - other) > LEAST_REMAINDER * Math.abs(one);
  }
}
