package dev.taut.runtime.glpk;

import static dev.taut.runtime.glpk.GlpkText.number;

import dev.taut.runtime.format.ByteSink;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.SparseMatrix;
import java.io.IOException;
import java.util.Arrays;

/**
 * Writes the CPLEX LP format as glpsol does. Free rows are left out, the constant is a comment, and
 * a range is an equation with a bounded column of its own.
 */
final class GlpkLpWriter {
  private static final int LINE_WIDTH = 72;
  private static final String SIGNS_IN_NAMES = "!\"#$%&()/,.;?@_`'{}|~";

  private final Problem problem;
  private final ByteSink out;
  private final String[] columns;
  private int width;
  private String section = "";

  GlpkLpWriter(Problem problem, ByteSink out) {
    this.problem = problem;
    this.out = out;
    columns = new String[problem.columns()];
    Arrays.setAll(columns, this::columnName);
  }

  void write() throws IOException {
    out.text("\\* Problem: " + (problem.name().isEmpty() ? "Unknown" : problem.name()) + " *\\\n");
    if (problem.rows() == 0 || problem.columns() == 0) {
      out.put("\n\\* WARNING: PROBLEM HAS NO ROWS/COLUMNS *\\\n");
    } else {
      writeObjective();
      writeRows();
      writeBounds();
      for (int column = 0; column < columns.length; column++) {
        if (problem.isInteger(column)) {
          writeLine("Generals", columns[column]);
        }
      }
    }
    open("End");
  }

  private void writeObjective() throws IOException {
    open(problem.sense() == Sense.MINIMIZE ? "Minimize" : "Maximize");
    String name = legal(problem.objectiveName());
    writeLabel(name.isEmpty() ? "obj" : name);
    boolean hasTerm = false;
    for (int column = 0; column < columns.length; column++) {
      if (problem.cost(column) != 0 || problem.byColumn().length(column) == 0) {
        writeTerm(problem.cost(column), columns[column]);
        hasTerm = true;
      }
    }
    out.text(hasTerm ? "\n" : " 0 " + columns[0] + "\n");
    if (problem.objectiveConstant() != 0) {
      out.put("\\* constant term = " + number(problem.objectiveConstant()) + " *\\\n");
    }
  }

  private void writeRows() throws IOException {
    open("Subject To");
    SparseMatrix matrix = GlpkText.sortedRows(problem);
    for (int row = 0; row < problem.rows(); row++) {
      BoundKind kind = BoundKind.ofRow(problem, row);
      if (kind == BoundKind.FREE) {
        continue;
      }
      String name = legal(problem.rowName(row));
      writeLabel(name.isEmpty() ? "r_" + (row + 1) : name);
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        writeTerm(matrix.value(k), columns[matrix.index(k)]);
      }
      if (kind == BoundKind.DOUBLE) {
        writeTerm(-1, "~r_" + (row + 1));
      } else if (matrix.length(row) == 0) {
        writePiece(" 0 ", columns[0]);
      }
      writePiece(
          kind == BoundKind.LOWER ? " >= " : kind == BoundKind.UPPER ? " <= " : " = ",
          number(kind.hasLower() ? problem.rowLower(row) : problem.rowUpper(row)));
      out.put('\n');
    }
  }

  private void writeBounds() throws IOException {
    for (int row = 0; row < problem.rows(); row++) {
      if (BoundKind.ofRow(problem, row) == BoundKind.DOUBLE) {
        double range = problem.rowUpper(row) - problem.rowLower(row);
        writeLine("Bounds", "0 <= ~r_" + (row + 1) + " <= " + number(range));
      }
    }
    for (int column = 0; column < columns.length; column++) {
      double lower = problem.columnLower(column);
      double upper = problem.columnUpper(column);
      if (lower != 0 || Double.isFinite(upper)) {
        String name = columns[column];
        writeLine(
            "Bounds",
            switch (BoundKind.of(lower, upper)) {
              case FREE -> name + " free";
              case LOWER -> name + " >= " + number(lower);
              case UPPER -> "-Inf <= " + name + " <= " + number(upper);
              case DOUBLE -> number(lower) + " <= " + name + " <= " + number(upper);
              case FIXED -> name + " = " + number(lower);
            });
      }
    }
  }

  private void writeLine(String heading, String text) throws IOException {
    open(heading);
    out.put(' ').text(text).put('\n');
  }

  private void open(String heading) throws IOException {
    if (!section.equals(heading)) {
      section = heading;
      out.put('\n').put(heading).put('\n');
    }
  }

  private void writeLabel(String name) throws IOException {
    out.put(' ').text(name).put(':');
    width = name.length() + 2;
  }

  private void writeTerm(double coefficient, String column) throws IOException {
    String sign = coefficient < 0 ? " - " : " + ";
    double size = Math.abs(coefficient);
    writePiece(size == 1 ? sign : sign + number(size) + " ", column);
  }

  private void writePiece(String start, String end) throws IOException {
    int length = start.length() + end.length();
    if (width + length > LINE_WIDTH) {
      out.put('\n');
      width = 0;
    }
    out.put(start).text(end);
    width += length;
  }

  /** A column whose name will not do is named for its kind and number. */
  private String columnName(int column) {
    String name = legal(problem.columnName(column));
    if (!name.isEmpty()) {
      return name;
    }
    String kind =
        BoundKind.isBinary(problem, column) ? "z_" : problem.isInteger(column) ? "y_" : "x_";
    return (BoundKind.ofColumn(problem, column) == BoundKind.FIXED ? "s_" : kind) + (column + 1);
  }

  /** The name as the format allows it, or nothing. */
  private static String legal(String name) {
    char[] text = name.toCharArray();
    for (int k = 0; k < text.length; k++) {
      int replaced = " -[]".indexOf(text[k]);
      text[k] = replaced < 0 ? text[k] : "_~()".charAt(replaced);
      boolean isPlain = text[k] < 0x80 && Character.isLetterOrDigit(text[k]);
      if ((!isPlain && SIGNS_IN_NAMES.indexOf(text[k]) < 0)
          || (k == 0 && (text[k] == '.' || Character.isDigit(text[k])))) {
        return "";
      }
    }
    return new String(text);
  }
}
