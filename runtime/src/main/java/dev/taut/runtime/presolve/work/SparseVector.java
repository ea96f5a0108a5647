package dev.taut.runtime.presolve.work;

/** A row or column as it was when a reduction was made. */
public record SparseVector(int[] indices, double[] values) {
  public static final SparseVector EMPTY = new SparseVector(new int[0], new double[0]);

  public int size() {
    return indices.length;
  }

  public double dot(double[] dense) {
    double sum = 0;
    for (int k = 0; k < indices.length; k++) {
      sum += values[k] * dense[indices[k]];
    }
    return sum;
  }

  /** Adds a multiple of this vector to a dense one. */
  public void addTo(double[] dense, double factor) {
    for (int k = 0; k < indices.length; k++) {
      dense[indices[k]] += factor * values[k];
    }
  }
}
