package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.bounds.Inexact;
import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.FieldReader;
import dev.taut.runtime.presolve.work.FieldWriter;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.Point;
import dev.taut.runtime.presolve.work.Reduction;
import dev.taut.runtime.presolve.work.SparseVector;
import dev.taut.runtime.presolve.work.WorkingProblem;
import java.io.IOException;

/** The step that several rules share: adding a multiple of an equation to a row or to the costs. */
final class RowCombination {
  // Solvers drop entries below 1e-9 without a word, and refuse very large ones.
  private static final double SMALLEST_ENTRY = 1e-7;
  private static final double LARGEST_ENTRY = 1e10;

  private RowCombination() {}

  /** Whether multiples of an equation, by factors between these sizes, have usable entries. */
  static boolean staysInScale(WorkingProblem problem, int equation, double least, double most) {
    return least * problem.matrix().smallestInRow(equation) >= SMALLEST_ENTRY
        && most * problem.matrix().largestInRow(equation) <= LARGEST_ENTRY;
  }

  /** Uses an equation to clear the pivot's column from all other rows and from the objective. */
  static void clearColumn(WorkingProblem problem, int pivot) {
    LinkedMatrix matrix = problem.matrix();
    int equation = matrix.row(pivot);
    int column = matrix.column(pivot);
    SparseVector factors = matrix.copyColumn(column, pivot);
    int k = 0;
    for (int entry = matrix.firstInColumn(column); entry >= 0; entry = matrix.nextInColumn(entry)) {
      if (entry != pivot) {
        factors.values()[k] /= -matrix.value(pivot);
        problem.setValue(entry, 0);
        add(problem, equation, pivot, matrix.row(entry), factors.values()[k++]);
      }
    }
    double price = problem.cost(column) / matrix.value(pivot);
    if (price != 0) {
      for (int entry = matrix.firstInRow(equation); entry >= 0; entry = matrix.nextInRow(entry)) {
        int other = matrix.column(entry);
        problem.setCost(other, Inexact.sum(problem.cost(other), -price * matrix.value(entry)));
      }
      problem.setCost(column, 0);
      problem.addToConstant(price * problem.side(equation, Side.UPPER));
    }
    if (problem.isLinear() && (price != 0 || factors.size() > 0)) {
      problem.record(new Undo(equation, price, factors));
    }
  }

  static void addToRow(WorkingProblem problem, int equation, int row, double factor) {
    add(problem, equation, LinkedMatrix.NONE, row, factor);
    if (problem.isLinear()) {
      problem.record(
          new Undo(equation, 0, new SparseVector(new int[] {row}, new double[] {factor})));
    }
  }

  private static void add(WorkingProblem problem, int equation, int skip, int row, double factor) {
    LinkedMatrix matrix = problem.matrix();
    for (int entry = matrix.firstInRow(equation); entry >= 0; entry = matrix.nextInRow(entry)) {
      if (entry != skip) {
        problem.addToEntry(row, matrix.column(entry), factor * matrix.value(entry));
      }
    }
    problem.shiftSides(row, factor * problem.side(equation, Side.UPPER));
    problem.noteShift(row, factor * problem.shiftOfSides(equation));
  }

  /** The equation earns what its multiples earned in the other rows and in the objective. */
  record Undo(int equation, double price, SparseVector factors) implements Reduction {
    Undo(FieldReader in) {
      this(in.row(), in.number(), in.columnEntries());
    }

    @Override
    public void write(FieldWriter out) throws IOException {
      out.index(equation).number(price).vector(factors);
    }

    @Override
    public void undo(Point point) {
      point.duals()[equation] += price + factors.dot(point.duals());
    }
  }
}
