package dev.taut.runtime.format;

import dev.taut.runtime.io.InputException;
import dev.taut.runtime.problem.Names;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.concurrent.ForkJoinTask;

/** Writes free MPS. */
final class MpsWriter {
  private final Problem problem;
  private final Path file;
  private final ByteSink out;
  private final Names rows;
  private final Names columns;
  private final String objective;

  MpsWriter(Problem problem, Path file, OutputStream stream) {
    LegalNames.OfRows legal = LegalNames.ofRows(problem, NameStyle.MPS);
    this.problem = problem;
    this.file = file;
    this.out = new ByteSink(stream);
    this.rows = legal.rows();
    this.columns = LegalNames.ofColumns(problem, NameStyle.MPS);
    this.objective = legal.objective();
  }

  /** A writer for one thread's parts. */
  private MpsWriter(MpsWriter whole, ByteSink part) {
    this.problem = whole.problem;
    this.file = whole.file;
    this.out = part;
    this.rows = whole.rows.forOneThread();
    this.columns = whole.columns.forOneThread();
    this.objective = whole.objective;
  }

  void write() throws IOException {
    // Without the word FREE, CBC guesses the layout of each line, and not always right.
    out.put("NAME ").name(LegalNames.of(1, index -> problem.name(), NameStyle.MPS), 0);
    out.put(" FREE\n");
    if (problem.sense() == Sense.MAXIMIZE) {
      out.put("OBJSENSE\n    MAX\n");
    }
    out.put("ROWS\n N ").text(objective).put('\n');
    ForkJoinTask<SparseMatrix> transposing = ForkJoinTask.adapt(problem::byColumn).fork();
    out.putAll("", problem.rows(), part -> new MpsWriter(this, part)::writeRow);
    transposing.join();
    out.put("COLUMNS\n");
    out.putAll("", problem.columns(), part -> new MpsWriter(this, part)::writeColumn);
    out.put("RHS\n");
    if (problem.objectiveConstant() != 0) {
      out.put(" RHS ").text(objective).put(' ').number(-problem.objectiveConstant()).put('\n');
    }
    out.putAll("", problem.rows(), part -> new MpsWriter(this, part)::writeSide);
    out.putAll("RANGES\n", problem.rows(), part -> new MpsWriter(this, part)::writeRange);
    out.putAll("BOUNDS\n", problem.columns(), part -> new MpsWriter(this, part)::writeBounds);
    writeSets();
    out.put("ENDATA\n").flush();
  }

  private void writeRow(int row) throws IOException {
    out.put(' ').put(type(row)).put(' ').name(rows, row).put('\n');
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

  private void writeColumn(int column) throws IOException {
    boolean isInteger = problem.isInteger(column);
    if (isInteger && (column == 0 || !problem.isInteger(column - 1))) {
      out.put(" MARKER 'MARKER' 'INTORG'\n");
    }
    writeEntries(problem.byColumn(), column);
    if (isInteger && (column == problem.columns() - 1 || !problem.isInteger(column + 1))) {
      out.put(" MARKER 'MARKER' 'INTEND'\n");
    }
  }

  /** Two entries share a line, which saves writing the column's name for the second. */
  private void writeEntries(SparseMatrix matrix, int column) throws IOException {
    boolean lineOpen = problem.cost(column) != 0 || matrix.length(column) == 0;
    if (lineOpen) {
      out.put(' ').name(columns, column);
      out.put(' ').text(objective).put(' ').number(problem.cost(column));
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

  private void writeSide(int row) throws IOException {
    double side = type(row) == 'L' ? problem.rowUpper(row) : problem.rowLower(row);
    if (side != 0 && Double.isFinite(side)) {
      out.put(" RHS");
      writePair(row, side).put('\n');
    }
  }

  private void writeRange(int row) throws IOException {
    double width = problem.rowUpper(row) - problem.rowLower(row);
    if (width > 0 && Double.isFinite(width)) {
      out.put(" RNG");
      writePair(row, width).put('\n');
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

    return out.put(' ').put(type).put(" BND ").name(columns, column);
  }

  private void writeSets() throws IOException {
    LegalNames names = LegalNames.ofSets(problem, NameStyle.MPS);
    for (int index = 0; index < problem.sets().size(); index++) {
      SosSet set = problem.sets().get(index);
      out.put(index == 0 ? "SOS\n" : "");
      out.put(" S").number(set.type()).put(" SOS ").name(names, index).put(" 1\n");
      for (int position = 0; position < set.size(); position++) {
        out.put("    ").name(columns, set.column(position));
        out.put(' ').number(set.weight(position)).put('\n');
      }
    }
  }
}
