package dev.taut.runtime.problem;

import dev.taut.runtime.Internal;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * An immutable compressed sparse matrix. A line is a row or a column, depending on the view. Its
 * entries are at the positions from {@code start(line)} up to {@code end(line)}; they are nonzero,
 * each index occurs once, and their order is arbitrary.
 */
public final class SparseMatrix {
  private final int lines;
  private final int[] starts;
  private final int[] indices;
  private final double[] values;

  /** Takes the arrays over, uncopied and unchecked. They may be longer than needed. */
  @Internal
  public SparseMatrix(int lines, int[] starts, int[] indices, double[] values) {
    this.lines = lines;
    this.starts = starts;
    this.indices = indices;
    this.values = values;
  }

  public int lines() {
    return lines;
  }

  public int nonzeros() {
    return starts[lines];
  }

  public int start(int line) {
    return starts[line];
  }

  public int end(int line) {
    return starts[line + 1];
  }

  public int length(int line) {
    return starts[line + 1] - starts[line];
  }

  public int index(int position) {
    return indices[position];
  }

  public double value(int position) {
    return values[position];
  }

  /** The product of one line with a dense vector. */
  public double dot(int line, double[] vector) {
    double sum = 0;
    for (int k = starts[line]; k < starts[line + 1]; k++) {
      sum += values[k] * vector[indices[k]];
    }
    return sum;
  }

  /** Each entry times a factor for its line and one for its index. Neither may be zero. */
  @Internal
  public SparseMatrix scaled(IntToDoubleFunction ofLine, IntToDoubleFunction ofIndex) {
    double[] products = new double[nonzeros()];
    for (int line = 0; line < lines; line++) {
      double factor = ofLine.applyAsDouble(line);
      for (int k = starts[line]; k < starts[line + 1]; k++) {
        products[k] = values[k] * factor * ofIndex.applyAsDouble(indices[k]);
      }
    }
    return new SparseMatrix(lines, starts, indices, products);
  }

  /** The other view, which has {@code width} lines, each in ascending order of index. */
  @Internal
  public SparseMatrix transpose(int width) {
    int nonzeros = nonzeros();
    int[] newStarts = new int[width + 1];
    for (int k = 0; k < nonzeros; k++) {
      newStarts[indices[k] + 1]++;
    }
    for (int line = 0; line < width; line++) {
      newStarts[line + 1] += newStarts[line];
    }
    int[] next = Arrays.copyOf(newStarts, width);
    int[] newIndices = new int[nonzeros];
    double[] newValues = new double[nonzeros];
    for (int line = 0; line < lines; line++) {
      for (int k = starts[line]; k < starts[line + 1]; k++) {
        int position = next[indices[k]]++;
        newIndices[position] = line;
        newValues[position] = values[k];
      }
    }
    return new SparseMatrix(width, newStarts, newIndices, newValues);
  }
}
