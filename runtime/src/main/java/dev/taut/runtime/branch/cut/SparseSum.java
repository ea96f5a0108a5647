package dev.taut.runtime.branch.cut;

/** A linear form that is being summed up. Terms that cancel stay listed. */
final class SparseSum {
  private final double[] coefficients;
  private final boolean[] listed;
  private final int[] variables;
  private int size;

  SparseSum(int capacity) {
    coefficients = new double[capacity];
    listed = new boolean[capacity];
    variables = new int[capacity];
  }

  int size() {
    return size;
  }

  int variable(int k) {
    return variables[k];
  }

  double of(int variable) {
    return coefficients[variable];
  }

  void add(int variable, double coefficient) {
    if (!listed[variable]) {
      listed[variable] = true;
      variables[size++] = variable;
    }
    coefficients[variable] += coefficient;
  }

  void add(Row row, double times) {
    for (int k = 0; k < row.size(); k++) {
      add(row.columns()[k], times * row.coefficients()[k]);
    }
  }

  void cancel(int variable) {
    coefficients[variable] = 0;
  }

  void clear() {
    while (size > 0) {
      int variable = variables[--size];
      listed[variable] = false;
      coefficients[variable] = 0;
    }
  }
}
