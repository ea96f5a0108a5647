package dev.taut.runtime.branch.cut;

/** A row of the LP: one of the problem's, or a cut. */
record Row(int[] columns, double[] coefficients, double lower, double upper) {
  int size() {
    return columns.length;
  }

  double dot(double[] values) {
    double sum = 0;
    for (int k = 0; k < columns.length; k++) {
      sum += coefficients[k] * values[columns[k]];
    }
    return sum;
  }

  double norm() {
    double sum = 0;
    for (double coefficient : coefficients) {
      sum += coefficient * coefficient;
    }
    return Math.sqrt(sum);
  }
}
