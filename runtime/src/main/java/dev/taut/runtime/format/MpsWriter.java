package dev.taut.runtime.format;

import dev.taut.runtime.io.InputException;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** Writes free MPS. */
final class MpsWriter {
  private final Problem problem;
  private final Path file;
  private final ByteSink out;
  private final LegalNames rows;
  private final LegalNames columns;
  private final int objective;
  private String section = "";

  MpsWriter(Problem problem, Path file, OutputStream stream) {
    this.problem = problem;
    this.file = file;
    this.out = new ByteSink(stream);
    this.rows = LegalNames.ofRows(problem, NameStyle.MPS);
    this.columns = LegalNames.ofColumns(problem, NameStyle.MPS);
    this.objective = problem.rows();
  }

  void write() throws IOException {
    // Without the word FREE, CBC guesses the layout of each line, and not always right.
    out.put("NAME ").name(LegalNames.of(1, index -> problem.name(), NameStyle.MPS), 0);
    out.put(" FREE\n");
    if (problem.sense() == Sense.MAXIMIZE) {
      out.put("OBJSENSE\n    MAX\n");
    }
    writeRows();
    writeColumns();
    writeSides();
    for (int column = 0; column < problem.columns(); column++) {
      writeBounds(column);
    }
    writeSets();
    out.put("ENDATA\n").flush();
  }

  private void writeRows() throws IOException {
    out.put("ROWS\n N ").name(rows, objective).put('\n');
    for (int row = 0; row < problem.rows(); row++) {
      out.put(' ').put(type(row)).put(' ').name(rows, row).put('\n');
    }
  }

  private char type(int row) {
    double lower = problem.rowLower(row);
    double upper = problem.rowUpper(row);
    if (lower == upper) {
      return 'E';
    }
    if (lower > upper) {
      throw new InputException(
          file, "MPS cannot hold the crossed sides of " + problem.rowName(row) + "; write .lp");
    }
    if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
      return 'N';
    }
    // A range starts from its smaller side, so that rounding the width does the least harm.
    return Math.abs(lower) <= Math.abs(upper) ? 'G' : 'L';
  }

  private void writeColumns() throws IOException {
    out.put("COLUMNS\n");
    SparseMatrix matrix = problem.byColumn();
    boolean marked = false;
    for (int column = 0; column < problem.columns(); column++) {
      if (problem.isInteger(column) != marked) {
        marked = !marked;
        writeMarker(marked);
      }
      writeEntries(matrix, column);
    }
    if (marked) {
      writeMarker(false);
    }
  }

  private void writeMarker(boolean opens) throws IOException {
    out.put(opens ? " MARKER 'MARKER' 'INTORG'\n" : " MARKER 'MARKER' 'INTEND'\n");
  }

  /** Two entries share a line, which saves writing the column's name for the second. */
  private void writeEntries(SparseMatrix matrix, int column) throws IOException {
    boolean lineOpen = problem.cost(column) != 0 || matrix.length(column) == 0;
    if (lineOpen) {
      out.put(' ').name(columns, column);
      writePair(objective, problem.cost(column));
    }
    for (int k = matrix.start(column); k < matrix.end(column); k++) {
      if (!lineOpen) {
        out.put(' ').name(columns, column);
      }
      writePair(matrix.index(k), matrix.value(k));
      if (lineOpen) {
        out.put('\n');
      }
      lineOpen = !lineOpen;
    }
    if (lineOpen) {
      out.put('\n');
    }
  }

  private ByteSink writePair(int row, double value) throws IOException {
    return out.put(' ').name(rows, row).put(' ').number(value);
  }

  private void writeSides() throws IOException {
    open("RHS");
    if (problem.objectiveConstant() != 0) {
      out.put(" RHS");
      writePair(objective, -problem.objectiveConstant()).put('\n');
    }
    for (int row = 0; row < problem.rows(); row++) {
      double side = type(row) == 'L' ? problem.rowUpper(row) : problem.rowLower(row);
      if (side != 0 && Double.isFinite(side)) {
        out.put(" RHS");
        writePair(row, side).put('\n');
      }
    }
    for (int row = 0; row < problem.rows(); row++) {
      double width = problem.rowUpper(row) - problem.rowLower(row);
      if (width > 0 && Double.isFinite(width)) {
        open("RANGES");
        out.put(" RNG");
        writePair(row, width).put('\n');
      }
    }
  }

  /** Readers differ on the default bounds of integers and on a lone negative upper bound. */
  private void writeBounds(int column) throws IOException {
    double lower = problem.columnLower(column);
    double upper = problem.columnUpper(column);
    if (lower == upper) {
      startBound("FX", column).put(' ').number(lower).put('\n');
    } else if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
      startBound("FR", column).put('\n');
    } else {
      if (Double.isInfinite(lower)) {
        startBound("MI", column).put('\n');
      } else if (lower != 0 || upper < 0) {
        startBound("LO", column).put(' ').number(lower).put('\n');
      }
      if (Double.isFinite(upper)) {
        startBound("UP", column).put(' ').number(upper).put('\n');
      } else if (problem.isInteger(column)) {
        startBound("PL", column).put('\n');
      }
    }
  }

  private ByteSink startBound(String type, int column) throws IOException {
    open("BOUNDS");
    return out.put(' ').put(type).put(" BND ").name(columns, column);
  }

  private void writeSets() throws IOException {
    LegalNames names = LegalNames.ofSets(problem, NameStyle.MPS);
    for (int index = 0; index < problem.sets().size(); index++) {
      SosSet set = problem.sets().get(index);
      open("SOS");
      out.put(" S").number(set.type()).put(" SOS ").name(names, index).put(" 1\n");
      for (int position = 0; position < set.size(); position++) {
        out.put("    ").name(columns, set.column(position));
        out.put(' ').number(set.weight(position)).put('\n');
      }
    }
  }

  private void open(String name) throws IOException {
    if (!section.equals(name)) {
      section = name;
      out.put(name).put('\n');
    }
  }
}
