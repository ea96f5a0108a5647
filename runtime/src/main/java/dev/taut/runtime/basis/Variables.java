package dev.taut.runtime.basis;

import dev.taut.runtime.Internal;
import dev.taut.runtime.problem.Problem;

/** A problem's columns, and after them its rows' activities, as one list of variables. */
@Internal
public record Variables(Problem problem) {
  public int count() {
    return problem.columns() + problem.rows();
  }

  public int ofRow(int row) {
    return problem.columns() + row;
  }

  public boolean isRow(int variable) {
    return variable >= problem.columns();
  }

  /** The index among the rows, or among the columns. */
  public int line(int variable) {
    return isRow(variable) ? variable - problem.columns() : variable;
  }

  public double lower(int variable) {
    return isRow(variable) ? problem.rowLower(line(variable)) : problem.columnLower(variable);
  }

  public double upper(int variable) {
    return isRow(variable) ? problem.rowUpper(line(variable)) : problem.columnUpper(variable);
  }

  public double cost(int variable) {
    return isRow(variable) ? 0 : problem.cost(variable);
  }

  public String name(int variable) {
    return isRow(variable) ? problem.rowName(line(variable)) : problem.columnName(variable);
  }
}
