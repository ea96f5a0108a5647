package dev.taut.runtime.format;

import dev.taut.runtime.problem.Names;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.ForkJoinTask;

/** Writes the part of the CPLEX LP format that other solvers read too. */
final class LpWriter {
  /** Few readers know ranges, so the upper side is a second row, whose name ends like this. */
  static final String UPPER_SIDE = "~upper";

  private static final int LINE_WIDTH = 100;

  private final Problem problem;
  private final ByteSink out;
  private final Names rows;
  private final Names columns;
  private final String objective;
  private long lineStart;

  LpWriter(Problem problem, OutputStream stream) {
    ForkJoinTask<Names> naming =
        ForkJoinTask.adapt(() -> LegalNames.ofColumns(problem, NameStyle.LP)).fork();
    LegalNames.OfRows legal = LegalNames.ofRows(problem, NameStyle.LP);
    this.problem = problem;
    this.out = new ByteSink(stream);
    this.rows = legal.rows();
    this.columns = naming.join();
    this.objective = legal.objective();
  }

  /** A writer for one thread's parts. */
  private LpWriter(LpWriter whole, ByteSink part) {
    this.problem = whole.problem;
    this.out = part;
    this.rows = whole.rows.forOneThread();
    this.columns = whole.columns.forOneThread();
    this.objective = whole.objective;
  }

  void write() throws IOException {
    writeObjective();
    out.put("Subject To\n");
    out.putAll("", problem.rows(), part -> new LpWriter(this, part)::writeRow);
    out.put("Bounds\n");
    out.putAll("", problem.columns(), part -> new LpWriter(this, part)::writeBounds);
    writeIntegers();
    writeSets();
    out.put("End\n").flush();
  }

  private void writeObjective() throws IOException {
    out.put(problem.sense() == Sense.MAXIMIZE ? "Maximize\n" : "Minimize\n");
    startLine().text(objective).put(':');
    boolean listAll = !appearInOrder();
    for (int column = 0; column < problem.columns(); column++) {
      if (listAll || column == 0 || problem.cost(column) != 0) {
        writeTerm(problem.cost(column), column);
      }
    }
    double constant = problem.objectiveConstant();
    if (constant != 0) {
      out.put(constant < 0 ? " - " : " + ").number(Math.abs(constant));
    }
    out.put('\n');
  }

  /** Readers number the columns as they meet them. Zero costs can set the order right. */
  private boolean appearInOrder() {
    int next = Math.min(1, problem.columns());
    for (int column = 1; column < problem.columns(); column++) {
      if (problem.cost(column) != 0 && column != next++) {
        return false;
      }
    }
    SparseMatrix matrix = problem.byRow();
    for (int k = 0; k < matrix.nonzeros(); k++) {
      if (matrix.index(k) >= next && matrix.index(k) != next++) {
        return false;
      }
    }
    return next == problem.columns();
  }

  private void writeRow(int row) throws IOException {
    double lower = problem.rowLower(row);
    double upper = problem.rowUpper(row);
    if (lower == upper) {
      writeSide(row, "", " = ", lower);
    } else if (Double.isInfinite(upper)) {
      writeSide(row, "", " >= ", Math.max(lower, -FileNumbers.INFINITE));
    } else if (Double.isInfinite(lower)) {
      writeSide(row, "", " <= ", upper);
    } else {
      writeSide(row, "", " >= ", lower);
      writeSide(row, UPPER_SIDE, " <= ", upper);
    }
  }

  private void writeSide(int row, String suffix, String relation, double side) throws IOException {
    SparseMatrix matrix = problem.byRow();
    startLine().name(rows, row).put(suffix).put(':');
    for (int k = matrix.start(row); k < matrix.end(row); k++) {
      writeTerm(matrix.value(k), matrix.index(k));
    }
    if (matrix.length(row) == 0 && problem.columns() > 0) {
      writeTerm(0, 0);
    }
    out.put(relation).number(side).put('\n');
  }

  private void writeTerm(double coefficient, int column) throws IOException {
    wrap();
    out.put(coefficient < 0 ? " - " : " + ");
    if (Math.abs(coefficient) != 1) {
      out.number(Math.abs(coefficient)).put(' ');
    }
    out.name(columns, column);
  }

  private void writeBounds(int column) throws IOException {
    double lower = problem.columnLower(column);
    double upper = problem.columnUpper(column);
    if (lower == upper) {
      startLine().name(columns, column).put(" = ").number(lower).put('\n');
    } else if (Double.isInfinite(lower) && Double.isInfinite(upper)) {
      startLine().name(columns, column).put(" free\n");
    } else if (Double.isInfinite(lower)) {
      startLine().put("-inf <= ").name(columns, column).put(" <= ").number(upper).put('\n');
    } else if (Double.isFinite(upper)) {
      startLine().number(lower).put(" <= ").name(columns, column);
      out.put(" <= ").number(upper).put('\n');
    } else if (lower != 0 || problem.isInteger(column)) {
      startLine().name(columns, column).put(" >= ").number(lower).put('\n');
    }
  }

  private void writeIntegers() throws IOException {
    String heading = "Generals\n";
    for (int column = 0; column < problem.columns(); column++) {
      if (problem.isInteger(column)) {
        out.put(heading).put(' ').name(columns, column).put('\n');
        heading = "";
      }
    }
  }

  private void writeSets() throws IOException {
    LegalNames names = LegalNames.ofSets(problem, NameStyle.LP);
    for (int index = 0; index < problem.sets().size(); index++) {
      SosSet set = problem.sets().get(index);
      out.put(index == 0 ? "SOS\n" : "");
      startLine().name(names, index).put(": S").number(set.type()).put("::");
      for (int position = 0; position < set.size(); position++) {
        wrap();
        out.put(' ').name(columns, set.column(position)).put(':').number(set.weight(position));
      }
      out.put('\n');
    }
  }

  private ByteSink startLine() throws IOException {
    lineStart = out.position();
    return out.put(' ');
  }

  private void wrap() throws IOException {
    if (out.position() - lineStart > LINE_WIDTH) {
      out.put('\n');
      startLine();
    }
  }
}
