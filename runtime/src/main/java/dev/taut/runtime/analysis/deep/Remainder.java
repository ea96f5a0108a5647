package dev.taut.runtime.analysis.deep;

import dev.taut.runtime.analysis.certify.Certificates;
import dev.taut.runtime.analysis.proof.Fact;
import dev.taut.runtime.analysis.proof.Inference;
import dev.taut.runtime.bounds.Activity;
import dev.taut.runtime.bounds.Bounds;
import dev.taut.runtime.problem.IndexQueue;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The parts of a problem that bear on the rows and columns that are still open. A settled row does
 * not if it has a settled column of its own that can always meet it, as in a total for a report.
 */
final class Remainder {
  private final Problem problem;
  private final SparseMatrix byRow;
  private final SparseMatrix byColumn;
  private final BitSet needed;
  private final BitSet settledColumns;
  private final BitSet gone;
  private final Bounds bounds;

  /** The problem has lost the columns that {@link #withoutZeros} takes out. */
  Remainder(Problem problem, BitSet deleted, BitSet needed, BitSet settledColumns) {
    this.problem = problem;
    this.byRow = problem.byRow();
    this.byColumn = problem.byColumn();
    this.needed = needed;
    this.settledColumns = settledColumns;
    this.gone = (BitSet) deleted.clone();
    this.bounds = new Bounds(problem);
  }

  /**
   * Takes out the entries of each column that a needed row of one entry sets to zero. Such a row is
   * never deleted, so any proof may cite its bounds instead.
   */
  static Problem withoutZeros(
      Problem whole, BitSet needed, BitSet settledColumns, Certificates certificates) {
    SparseMatrix matrix = whole.byRow();
    BitSet zeros = new BitSet();
    for (int row = needed.nextSetBit(0); row >= 0; row = needed.nextSetBit(row + 1)) {
      int first = matrix.start(row);
      if (matrix.length(row) == 1
          && whole.rowLower(row) == 0
          && whole.rowUpper(row) == 0
          && settledColumns.get(matrix.index(first))) {
        zeros.set(matrix.index(first));
        for (int sign = -1; sign <= 1; sign += 2) {
          Fact side = Fact.side(whole, row, matrix.value(first) > 0 ? sign : -sign);
          certificates.allow(
              Inference.of(side, List.of())
                  .conclude(Fact.Subject.COLUMN, matrix.index(first), sign, 0, false));
        }
      }
    }
    int[] starts = new int[whole.rows() + 1];
    int[] indices = new int[matrix.nonzeros()];
    double[] values = new double[indices.length];
    for (int row = 0, size = 0; row < whole.rows(); starts[++row] = size) {
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        if (!zeros.get(matrix.index(k))) {
          indices[size] = matrix.index(k);
          values[size++] = matrix.value(k);
        }
      }
    }
    return whole.withMatrix(new SparseMatrix(whole.rows(), starts, indices, values));
  }

  /** They share no column. */
  List<Part> parts() {
    peel();
    List<Part> parts = new ArrayList<>();
    BitSet taken = new BitSet();
    for (int row = 0; row < problem.rows(); row++) {
      if (!gone.get(row) && !needed.get(row) && byRow.length(row) == 0) {
        parts.add(Part.of(problem, new int[] {row}, new int[0]));
      }
    }
    IntStream inOpenRows =
        IntStream.range(0, problem.rows())
            .filter(row -> !gone.get(row) && !needed.get(row) && byRow.length(row) > 0)
            .map(row -> byRow.index(byRow.start(row)));
    IntStream open = IntStream.range(0, problem.columns()).filter(c -> !settledColumns.get(c));
    for (int column : IntStream.concat(inOpenRows, open).toArray()) {
      if (!taken.get(column)) {
        parts.add(around(column, taken));
      }
    }
    return parts;
  }

  private void peel() {
    int[] uses = new int[problem.columns()];
    IndexQueue due = new IndexQueue(problem.columns());
    for (int row = gone.nextClearBit(0); row < problem.rows(); row = gone.nextClearBit(row + 1)) {
      for (int k = byRow.start(row); k < byRow.end(row); k++) {
        uses[byRow.index(k)]++;
        due.add(byRow.index(k));
      }
    }
    while (!due.isEmpty()) {
      int column = due.poll();
      for (int k = byColumn.start(column); uses[column] == 1 && k < byColumn.end(column); k++) {
        int row = byColumn.index(k);
        if (!gone.get(row)
            && needed.get(row)
            && settledColumns.get(column)
            && canMeet(column, byColumn.value(k), row)) {
          gone.set(row);
          for (int entry = byRow.start(row); entry < byRow.end(row); entry++) {
            uses[byRow.index(entry)]--;
            due.add(byRow.index(entry));
          }
        }
      }
    }
  }

  /** Whether the column can meet both sides of the row, whatever values the others have. */
  private boolean canMeet(int column, double coefficient, int row) {
    for (int sign = -1; sign <= 1; sign += 2) {
      double side = sign > 0 ? problem.rowUpper(row) : -problem.rowLower(row);
      double least = bounds.least(column, sign * coefficient);
      if (Double.isFinite(side) && Double.isFinite(least)) {
        double most =
            -Activity.least(byRow, row, -sign, bounds)
                .without(bounds.least(column, -sign * coefficient));
        if (!(most + least <= side)) {
          return false;
        }
      }
    }
    return true;
  }

  private Part around(int start, BitSet taken) {
    List<Integer> columns = new ArrayList<>(List.of(start));
    IntStream.Builder rows = IntStream.builder();
    taken.set(start);
    for (int next = 0; next < columns.size(); next++) {
      int column = columns.get(next);
      for (int k = byColumn.start(column); k < byColumn.end(column); k++) {
        int row = byColumn.index(k);
        if (!gone.get(row)) {
          gone.set(row);
          rows.add(row);
          for (int entry = byRow.start(row); entry < byRow.end(row); entry++) {
            if (!taken.get(byRow.index(entry))) {
              taken.set(byRow.index(entry));
              columns.add(byRow.index(entry));
            }
          }
        }
      }
    }
    return Part.of(
        problem,
        rows.build().sorted().toArray(),
        columns.stream().mapToInt(c -> c).sorted().toArray());
  }
}
