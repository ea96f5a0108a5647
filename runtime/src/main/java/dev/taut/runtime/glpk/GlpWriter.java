package dev.taut.runtime.glpk;

import dev.taut.runtime.format.ByteSink;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.SparseMatrix;
import java.io.IOException;

/** Writes GLPK's own format for a problem. Bounds that are the default are left out. */
final class GlpWriter {
  private final Problem problem;
  private final ByteSink out;

  GlpWriter(Problem problem, ByteSink out) {
    this.problem = problem;
    this.out = out;
  }

  void write() throws IOException {
    boolean isMip = !problem.isLinearProgram();
    out.put(isMip ? "p mip " : "p lp ").put(problem.sense() == Sense.MINIMIZE ? "min " : "max ");
    out.put(problem.rows() + " " + problem.columns() + " " + problem.size().nonzeros() + "\n");
    writeName("n p ", 0, problem.name());
    writeName("n z ", 0, problem.objectiveName());
    for (int row = 0; row < problem.rows(); row++) {
      if (problem.rowLower(row) != 0 || problem.rowUpper(row) != 0) {
        out.put("i ").number(row + 1);
        writeBounds(problem.rowLower(row), problem.rowUpper(row));
      }
      writeName("n i ", row + 1, problem.rowName(row));
    }
    for (int column = 0; column < problem.columns(); column++) {
      double lower = problem.columnLower(column);
      double upper = problem.columnUpper(column);
      if (isMip ? !BoundKind.isBinary(problem, column) : lower != 0 || Double.isFinite(upper)) {
        out.put("j ").number(column + 1).put(!isMip ? "" : problem.isInteger(column) ? " i" : " c");
        writeBounds(lower, upper);
      }
      writeName("n j ", column + 1, problem.columnName(column));
    }
    writeEntry(0, 0, problem.objectiveConstant());
    for (int column = 0; column < problem.columns(); column++) {
      writeEntry(0, column + 1, problem.cost(column));
    }
    SparseMatrix matrix = GlpkText.sortedRows(problem);
    for (int row = 0; row < problem.rows(); row++) {
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        writeEntry(row + 1, matrix.index(k) + 1, matrix.value(k));
      }
    }
    out.put("e o f\n");
  }

  private void writeName(String start, int number, String name) throws IOException {
    if (!name.isEmpty()) {
      out.put(start);
      if (number > 0) {
        out.number(number).put(' ');
      }
      out.text(name).put('\n');
    }
  }

  private void writeBounds(double lower, double upper) throws IOException {
    BoundKind kind = BoundKind.of(lower, upper);
    out.put(' ').put(kind.letter);
    if (kind.hasLower()) {
      out.put(' ').printed(lower);
    }
    if (kind.hasUpper() && kind != BoundKind.FIXED) {
      out.put(' ').printed(upper);
    }
    out.put('\n');
  }

  private void writeEntry(int row, int column, double value) throws IOException {
    if (value != 0) {
      out.put("a ").number(row).put(' ').number(column).put(' ').printed(value).put('\n');
    }
  }
}
