package dev.taut.runtime.simplex;

import dev.taut.runtime.problem.IndexQueue;
import java.util.BitSet;

/**
 * Adds to a crossover's first basis what needs no arithmetic. Among the variables without a price,
 * the only one left in a row must be basic, and one with a single row left may be, if no variable
 * that must be basic needs that row. Each choice takes away a row and a variable.
 */
final class Peeling {
  /** A choice that is not forced needs a pivot of this size, where a row's largest is near 1. */
  private static final double LEAST_PIVOT = 0.01;

  private final Vertex vertex;
  private final ScaledLp lp;
  private final BitSet closedRows = new BitSet();

  /** For each variable that is still a candidate, its open rows; else 0. */
  private final int[] rowsLeft;

  private final int[] candidatesLeft;

  /** For each row, the candidates that were basic from the start. */
  private final int[] claims;

  private final IndexQueue due;

  Peeling(Vertex vertex) {
    this.vertex = vertex;
    this.lp = vertex.lp;
    rowsLeft = new int[vertex.variables];
    candidatesLeft = new int[lp.rows];
    claims = new int[lp.rows];
    due = new IndexQueue(vertex.variables);
  }

  void run() {
    for (int variable = vertex.variables - 1; variable >= 0; variable--) {
      if (vertex.reducedCosts[variable] == 0) {
        rowsLeft[variable] = length(variable);
        count(variable, 1);
      }
    }
    for (int variable = vertex.variables - 1; variable >= 0; variable--) {
      if (rowsLeft[variable] == 1) {
        due.add(variable);
      }
    }
    for (int row = 0; row < lp.rows; row++) {
      review(row);
    }
    while (!due.isEmpty()) {
      tryToPlace(due.poll());
    }
  }

  private void tryToPlace(int variable) {
    boolean isBasic = vertex.moves[variable] == Vertex.BASIC;
    for (int k = 0; k < length(variable) && rowsLeft[variable] > 0; k++) {
      int row = rowOf(variable, k);
      boolean isSafe =
          variable >= lp.columns
              || Math.abs(lp.columnValues[lp.columnStarts[variable] + k]) >= LEAST_PIVOT;
      boolean mayTake = rowsLeft[variable] == 1 && (isBasic || (claims[row] == 0 && isSafe));
      if (!closedRows.get(row) && (mayTake || (candidatesLeft[row] == 1 && (isBasic || isSafe)))) {
        place(variable, row);
      }
    }
  }

  private void place(int variable, int row) {
    closedRows.set(row);
    rowsLeft[variable] = 0;
    count(variable, -1);
    for (int k = lp.rowStarts[row]; k <= lp.rowStarts[row + 1]; k++) {
      int other = member(row, k);
      if (rowsLeft[other] > 0 && --rowsLeft[other] == 1) {
        due.add(other);
      }
    }
    for (int k = 0; k < length(variable); k++) {
      int other = rowOf(variable, k);
      boolean isFreed = vertex.moves[variable] == Vertex.BASIC && claims[other] == 0;
      if (isFreed || candidatesLeft[other] == 1) {
        review(other);
      }
    }
    vertex.moves[variable] = Vertex.BASIC;
  }

  /** Looks again at the candidates of an open row. */
  private void review(int row) {
    for (int k = lp.rowStarts[row + 1]; k >= lp.rowStarts[row] && !closedRows.get(row); k--) {
      int variable = member(row, k);
      if (rowsLeft[variable] == 1 || (rowsLeft[variable] > 0 && candidatesLeft[row] == 1)) {
        due.add(variable);
      }
    }
  }

  private void count(int variable, int change) {
    for (int k = 0; k < length(variable); k++) {
      candidatesLeft[rowOf(variable, k)] += change;
      claims[rowOf(variable, k)] += vertex.moves[variable] == Vertex.BASIC ? change : 0;
    }
  }

  /** A row's entries, and just past them its slack. */
  private int member(int row, int position) {
    return position < lp.rowStarts[row + 1] ? lp.rowIndices[position] : lp.columns + row;
  }

  private int length(int variable) {
    return variable < lp.columns ? lp.columnStarts[variable + 1] - lp.columnStarts[variable] : 1;
  }

  private int rowOf(int variable, int entry) {
    return variable < lp.columns
        ? lp.columnIndices[lp.columnStarts[variable] + entry]
        : variable - lp.columns;
  }
}
