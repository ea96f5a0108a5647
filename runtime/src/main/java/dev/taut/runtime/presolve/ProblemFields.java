package dev.taut.runtime.presolve;

import dev.taut.runtime.presolve.work.FieldReader;
import dev.taut.runtime.presolve.work.FieldWriter;
import dev.taut.runtime.presolve.work.SparseVector;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The original problem inside an undo log, with its own names and its exact numbers. */
final class ProblemFields {
  private ProblemFields() {}

  static void write(Problem problem, FieldWriter out) throws IOException {
    out.text(problem.name()).text(problem.objectiveName());
    out.flag(problem.sense() == Sense.MAXIMIZE).number(problem.objectiveConstant());
    out.index(problem.columns());
    for (int column = 0; column < problem.columns(); column++) {
      out.flag(problem.isInteger(column)).text(problem.columnName(column));
      out.number(problem.columnLower(column)).number(problem.columnUpper(column));
      out.number(problem.cost(column));
    }
    SparseMatrix matrix = problem.byRow();
    out.index(problem.rows());
    for (int row = 0; row < problem.rows(); row++) {
      out.index(matrix.length(row));
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        out.index(matrix.index(k)).number(matrix.value(k));
      }
      out.text(problem.rowName(row)).number(problem.rowLower(row)).number(problem.rowUpper(row));
    }
    out.index(problem.sets().size());
    for (SosSet set : problem.sets()) {
      out.index(set.size());
      for (int position = 0; position < set.size(); position++) {
        out.index(set.column(position)).number(set.weight(position));
      }
      out.text(set.name()).index(set.type());
    }
  }

  /** The builder checks the indices and numbers. */
  static Problem read(ByteBuffer bytes) {
    FieldReader in = new FieldReader(bytes, Integer.MAX_VALUE, Integer.MAX_VALUE);
    ProblemBuilder builder = Problem.builder().name(in.text());
    builder.objective(in.text(), in.flag() ? Sense.MAXIMIZE : Sense.MINIMIZE, in.number());
    for (int left = in.count(); left > 0; left--) {
      if (in.flag()) {
        builder.addIntegerColumn(in.text(), in.number(), in.number(), in.number());
      } else {
        builder.addColumn(in.text(), in.number(), in.number(), in.number());
      }
    }
    for (int left = in.count(); left > 0; left--) {
      SparseVector entries = in.rowEntries();
      builder.addRow(in.text(), in.number(), in.number(), entries.indices(), entries.values());
    }
    for (int left = in.count(); left > 0; left--) {
      SparseVector members = in.rowEntries();
      builder.addSet(
          new SosSet(in.text(), in.index(Integer.MAX_VALUE), members.indices(), members.values()));
    }
    return builder.build();
  }
}
