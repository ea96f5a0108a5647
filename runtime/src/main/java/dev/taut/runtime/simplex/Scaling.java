package dev.taut.runtime.simplex;

import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.Arrays;

/** Factors that bring a matrix's entries near 1. They are powers of two, so they lose no digits. */
public final class Scaling {
  private static final int PASSES = 4;
  private static final double WELL_SCALED = 16;
  private static final int MAX_EXPONENT = 40;

  private Scaling() {}

  /** Geometric means by rows and columns in turn. {@link #ofRow} then finishes each row. */
  public static double[] ofColumns(Problem problem) {
    SparseMatrix matrix = problem.byRow();
    double[] scales = new double[problem.columns()];
    Arrays.fill(scales, 1);
    if (isWellScaled(matrix)) {
      return scales;
    }
    double[] least = new double[scales.length];
    double[] most = new double[scales.length];
    for (int pass = 0; pass < PASSES; pass++) {
      Arrays.fill(least, Double.POSITIVE_INFINITY);
      Arrays.fill(most, 0);
      for (int row = 0; row < problem.rows(); row++) {
        double rowScale = 1 / geometricMean(matrix, row, scales);
        for (int k = matrix.start(row); k < matrix.end(row); k++) {
          int column = matrix.index(k);
          double size = Math.abs(matrix.value(k)) * rowScale;
          least[column] = Math.min(least[column], size);
          most[column] = Math.max(most[column], size);
        }
      }
      Arrays.setAll(scales, j -> most[j] == 0 ? 1 : 1 / Math.sqrt(least[j] * most[j]));
    }
    Arrays.setAll(scales, j -> powerOfTwoNear(scales[j]));
    return scales;
  }

  /** The factor for a row, from its largest entry once the columns are scaled. */
  public static double ofRow(double largest) {
    return largest == 0 ? 1 : powerOfTwoNear(1 / largest);
  }

  static double powerOfTwoNear(double value) {
    int exponent = Math.getExponent(value * Math.sqrt(2));
    return Math.scalb(1.0, Math.max(-MAX_EXPONENT, Math.min(MAX_EXPONENT, exponent)));
  }

  private static boolean isWellScaled(SparseMatrix matrix) {
    for (int k = 0; k < matrix.nonzeros(); k++) {
      double size = Math.abs(matrix.value(k));
      if (size > WELL_SCALED || size < 1 / WELL_SCALED) {
        return false;
      }
    }
    return true;
  }

  private static double geometricMean(SparseMatrix matrix, int row, double[] scales) {
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      double size = Math.abs(matrix.value(k)) * scales[matrix.index(k)];
      least = Math.min(least, size);
      most = Math.max(most, size);
    }
    return Math.sqrt(least * most);
  }
}
