package dev.taut.runtime.glpk;

import dev.taut.runtime.format.ByteSink;
import dev.taut.runtime.io.PrintedNumbers;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Writes MPS as glpsol does: without the sense, and with numbers of at most 12 characters. */
final class GlpkMpsWriter {
  private static final int NAME_WIDTH = 8;
  private static final int NUMBER_WIDTH = 12;

  /** Smaller numbers are written with an exponent. */
  private static final double SMALL = 0.002;

  private static final String OBJECTIVE = "R0000000";
  private static final int MOST_REMEMBERED = 1 << 16;

  private final Problem problem;
  private final boolean isFixed;
  private final ByteSink out;
  private final String[] rows;
  private final boolean addsObjective;
  private final Map<Double, String> numbers = new HashMap<>();
  private boolean isLineOpen;
  private String section = "";

  GlpkMpsWriter(Problem problem, boolean isFixed, ByteSink out) {
    this.problem = problem;
    this.isFixed = isFixed;
    this.out = out;
    rows = new String[problem.rows()];
    Arrays.setAll(rows, row -> name(problem.rowName(row), 'R', row + 1));
    addsObjective = !firstFreeRowIsObjective();
  }

  private boolean firstFreeRowIsObjective() {
    SparseMatrix matrix = problem.byRow();
    long costs = IntStream.range(0, problem.columns()).filter(k -> problem.cost(k) != 0).count();
    return IntStream.range(0, problem.rows())
        .filter(row -> BoundKind.ofRow(problem, row) == BoundKind.FREE)
        .limit(1)
        .anyMatch(
            row ->
                matrix.length(row) == costs
                    && IntStream.range(matrix.start(row), matrix.end(row))
                        .allMatch(k -> matrix.value(k) == problem.cost(matrix.index(k))));
  }

  void write() throws IOException {
    writeHeading();
    open("ROWS");
    if (addsObjective) {
      out.put(isFixed ? " N  " : " N ").put(OBJECTIVE).put('\n');
    }
    for (int row = 0; row < problem.rows(); row++) {
      char type =
          switch (BoundKind.ofRow(problem, row)) {
            case FREE -> 'N';
            case LOWER -> 'G';
            case UPPER -> 'L';
            case DOUBLE, FIXED -> 'E';
          };
      out.put(' ').put(type).put(isFixed ? "  " : " ").text(rows[row]).put('\n');
    }
    writeColumns();
    writeSides();
    for (int column = 0; column < problem.columns(); column++) {
      writeBounds(column);
    }
    open("ENDATA");
  }

  private void writeHeading() throws IOException {
    boolean isMip = !problem.isLinearProgram();
    out.text(("* Problem:    " + problem.name()).strip());
    out.put("\n* Class:      " + (isMip ? "MIP" : "LP"));
    out.put("\n* Rows:       " + problem.rows());
    out.put("\n* Columns:    " + (isMip ? GlpkText.columnsByKind(problem) : problem.columns()));
    out.put("\n* Non-zeros:  " + problem.size().nonzeros());
    out.put("\n* Format:     " + (isFixed ? "Fixed" : "Free") + " MPS\n*\n");
    String name = problem.name().replace(' ', '_');
    out.text(
        (isFixed
                ? "NAME          " + name.substring(0, Math.min(name.length(), NAME_WIDTH))
                : "NAME " + name)
            .strip());
    out.put('\n');
  }

  private void writeColumns() throws IOException {
    open("COLUMNS");
    SparseMatrix matrix = problem.byColumn();
    int markers = 0;
    for (int column = 0; column < problem.columns(); column++) {
      if (problem.isInteger(column) != (markers % 2 == 1)) {
        writeMarker(++markers);
      }
      String name = columnName(column);
      boolean hasCost = addsObjective && problem.cost(column) != 0;
      if (hasCost) {
        writePair(name, OBJECTIVE, problem.cost(column));
      } else if (matrix.length(column) == 0) {
        writePair(name, rows.length == 0 ? OBJECTIVE : rows[0], 0);
        out.put(isFixed ? "   $ empty column" : " $ empty column");
      }
      for (int k = matrix.start(column); k < matrix.end(column); k++) {
        writePair(name, rows[matrix.index(k)], matrix.value(k));
      }
      endLine();
    }
    if (markers % 2 == 1) {
      writeMarker(markers + 1);
    }
  }

  private void writeMarker(int number) throws IOException {
    out.put(isFixed ? "    " : " ").put(name("", 'M', number));
    out.put(isFixed ? "  'MARKER'                 " : " 'MARKER' ");
    out.put(number % 2 == 1 ? "'INTORG'\n" : "'INTEND'\n");
  }

  private void writeSides() throws IOException {
    open("RHS");
    if (addsObjective && problem.objectiveConstant() != 0) {
      writePair("RHS1", OBJECTIVE, problem.objectiveConstant());
    }
    for (int row = 0; row < problem.rows(); row++) {
      double side =
          Double.isFinite(problem.rowLower(row)) ? problem.rowLower(row) : problem.rowUpper(row);
      if (side != 0 && Double.isFinite(side)) {
        writePair("RHS1", rows[row], side);
      }
    }
    for (int row = 0; row < problem.rows(); row++) {
      if (BoundKind.ofRow(problem, row) == BoundKind.DOUBLE) {
        open("RANGES");
        writePair("RNG1", rows[row], problem.rowUpper(row) - problem.rowLower(row));
      }
    }
  }

  private void writeBounds(int column) throws IOException {
    double lower = problem.columnLower(column);
    BoundKind kind = BoundKind.ofColumn(problem, column);
    if (kind == BoundKind.FREE || kind == BoundKind.FIXED) {
      writeBound(kind == BoundKind.FREE ? "FR" : "FX", column, lower);
      return;
    }
    if (lower != 0) {
      writeBound(kind.hasLower() ? "LO" : "MI", column, lower);
    }
    if (kind.hasUpper() || problem.isInteger(column)) {
      writeBound(kind.hasUpper() ? "UP" : "PL", column, problem.columnUpper(column));
    }
  }

  private void writeBound(String type, int column, double value) throws IOException {
    open("BOUNDS");
    out.put(' ').put(type).put(' ').put(field("BND1")).put(isFixed ? "  " : " ");
    out.text(field(columnName(column)));
    if (Double.isFinite(value)) {
      writeNumber(value);
    }
    out.put('\n');
  }

  /** Two pairs share a line. */
  private void writePair(String owner, String row, double value) throws IOException {
    if (isLineOpen) {
      out.put(isFixed ? "   " : " ");
    } else {
      out.put(isFixed ? "    " : " ").text(field(owner)).put(isFixed ? "  " : " ");
    }
    out.text(field(row));
    writeNumber(value);
    out.put(isLineOpen ? "\n" : "");
    isLineOpen = !isLineOpen;
  }

  private void writeNumber(double value) throws IOException {
    if (numbers.size() > MOST_REMEMBERED) {
      numbers.clear();
    }
    String text = numbers.computeIfAbsent(value, GlpkMpsWriter::shortened);
    out.put(isFixed ? GlpkText.flushRight(text, NUMBER_WIDTH + 2) : " " + text);
  }

  private static String shortened(double value) {
    for (int digits = NUMBER_WIDTH; ; digits--) {
      String text =
          value != 0 && Math.abs(value) < SMALL
              ? (value < 0 ? "-" : "") + PrintedNumbers.scientific(Math.abs(value), digits - 1)
              : PrintedNumbers.general(value, digits);
      int mark = text.indexOf('e');
      if (mark >= 0) {
        text = text.substring(0, mark) + "E" + Integer.parseInt(text.substring(mark + 1));
      }
      if (text.length() <= NUMBER_WIDTH) {
        return text;
      }
    }
  }

  private void endLine() throws IOException {
    out.put(isLineOpen ? "\n" : "");
    isLineOpen = false;
  }

  private void open(String name) throws IOException {
    if (!section.equals(name)) {
      section = name;
      endLine();
      out.put(name).put('\n');
    }
  }

  private String columnName(int column) {
    return name(problem.columnName(column), 'C', column + 1);
  }

  private String name(String own, char letter, int number) {
    return own.isEmpty() || (isFixed && own.length() > NAME_WIDTH)
        ? letter + GlpkText.flushRight(Integer.toString(number), NAME_WIDTH - 1).replace(' ', '0')
        : own.replace(' ', '_');
  }

  private String field(String name) {
    return isFixed ? GlpkText.flushLeft(name, NAME_WIDTH) : name;
  }
}
