package dev.taut.runtime.simplex;

import dev.taut.runtime.problem.IndexQueue;
import java.util.Arrays;

/**
 * A first basis in which columns stand for the slacks of equations. From all slacks, each equation
 * would cost an iteration, and models that define their terms one by one have very many.
 *
 * <p>A column with one entry in the equations that are left takes that equation, so the basis is
 * triangular.
 */
final class Crash {
  /**
   * With fewer equations, the iterations that this saves are cheap, and slacks are the safer start.
   */
  private static final int LEAST_EQUATIONS = 3000;

  /** The least size of a pivot beside the largest entry of its column. */
  private static final double PIVOT_SHARE = 0.01;

  private final Vertex vertex;
  private final ScaledLp lp;
  private final boolean[] isOpen;
  private final int[] openEntries;

  /** The columns with one open entry, by their number of finite bounds. */
  private final IndexQueue[] singletons = new IndexQueue[3];

  private Crash(Vertex vertex, boolean[] isOpen) {
    this.vertex = vertex;
    this.lp = vertex.lp;
    this.isOpen = isOpen;
    openEntries = new int[lp.columns];
    Arrays.setAll(singletons, bounds -> new IndexQueue(lp.columns));
  }

  /** Starts from the basis of all slacks. */
  static void improve(Vertex vertex) {
    boolean[] isOpen = new boolean[vertex.rows];
    int equations = 0;
    for (int row = 0; row < vertex.rows; row++) {
      int slack = vertex.lp.columns + row;
      if (vertex.moves[slack] != Vertex.BASIC) {
        return;
      }
      isOpen[row] = vertex.lower[slack] == vertex.upper[slack];
      equations += isOpen[row] ? 1 : 0;
    }
    if (equations >= LEAST_EQUATIONS) {
      new Crash(vertex, isOpen).run();
    }
  }

  private void run() {
    for (int column = 0; column < lp.columns; column++) {
      for (int k = lp.columnStarts[column]; k < lp.columnStarts[column + 1]; k++) {
        openEntries[column] += isOpen[lp.columnIndices[k]] ? 1 : 0;
      }
      queueIfSingleton(column);
    }
    for (int row = vertex.rows - 1; row >= 0; row--) {
      for (int column = next(); column >= 0; column = next()) {
        pivot(column);
      }
      // Where no singleton is left, an equation keeps its slack, which makes new ones.
      if (isOpen[row]) {
        close(row);
      }
    }
    vertex.factorsStale = true;
  }

  private int next() {
    for (IndexQueue queue : singletons) {
      if (!queue.isEmpty()) {
        return queue.poll();
      }
    }
    return -1;
  }

  private void pivot(int column) {
    double largest = 0;
    int open = -1;
    for (int k = lp.columnStarts[column]; k < lp.columnStarts[column + 1]; k++) {
      largest = Math.max(largest, Math.abs(lp.columnValues[k]));
      open = isOpen[lp.columnIndices[k]] ? k : open;
    }
    if (open >= 0 && Math.abs(lp.columnValues[open]) >= PIVOT_SHARE * largest) {
      vertex.moves[column] = Vertex.BASIC;
      vertex.rest(lp.columns + lp.columnIndices[open], Vertex.UP);
      close(lp.columnIndices[open]);
    }
  }

  private void close(int row) {
    isOpen[row] = false;
    for (int k = lp.rowStarts[row]; k < lp.rowStarts[row + 1]; k++) {
      openEntries[lp.rowIndices[k]]--;
      queueIfSingleton(lp.rowIndices[k]);
    }
  }

  private void queueIfSingleton(int column) {
    double lower = vertex.lower[column];
    double upper = vertex.upper[column];
    if (openEntries[column] == 1 && lower < upper) {
      singletons[(Double.isFinite(lower) ? 1 : 0) + (Double.isFinite(upper) ? 1 : 0)].add(column);
    }
  }
}
