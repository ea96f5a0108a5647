package dev.taut.runtime.glpk;

import dev.taut.runtime.basis.Variables;
import dev.taut.runtime.problem.Problem;

/** Which bounds a row or column has. */
enum BoundKind {
  FREE('f'),
  LOWER('l'),
  UPPER('u'),
  DOUBLE('d'),
  FIXED('s');

  final char letter;

  BoundKind(char letter) {
    this.letter = letter;
  }

  static BoundKind of(double lower, double upper) {
    if (Double.isInfinite(lower)) {
      return Double.isInfinite(upper) ? FREE : UPPER;
    }
    return Double.isInfinite(upper) ? LOWER : lower == upper ? FIXED : DOUBLE;
  }

  static BoundKind of(Variables variables, int variable) {
    return of(variables.lower(variable), variables.upper(variable));
  }

  static BoundKind ofRow(Problem problem, int row) {
    return of(problem.rowLower(row), problem.rowUpper(row));
  }

  static BoundKind ofColumn(Problem problem, int column) {
    return of(problem.columnLower(column), problem.columnUpper(column));
  }

  static boolean isBinary(Problem problem, int column) {
    return problem.isInteger(column)
        && problem.columnLower(column) == 0
        && problem.columnUpper(column) == 1;
  }

  boolean hasLower() {
    return this != FREE && this != UPPER;
  }

  boolean hasUpper() {
    return this != FREE && this != LOWER;
  }
}
