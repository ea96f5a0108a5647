package dev.taut.runtime.presolve;

import dev.taut.runtime.bounds.Side;
import dev.taut.runtime.presolve.work.IntList;
import dev.taut.runtime.presolve.work.LinkedMatrix;
import dev.taut.runtime.presolve.work.WorkingProblem;
import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.NameBuffer;
import dev.taut.runtime.problem.Names;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Copies what is left of a working problem into a problem of the original sense. */
final class Extraction {
  private final WorkingProblem working;
  private final Problem original;
  private final int[] rows;
  private final int[] columns;
  private final int[] newIndex;

  Extraction(WorkingProblem working) {
    this.working = working;
    original = working.original();
    rows = working.rows().live();
    BitSet kept = new BitSet();
    for (int column : working.columns().live()) {
      kept.set(column);
    }
    for (int set = 0; set < working.sets().capacity(); set++) {
      for (int position : positionsWithGaps(set)) {
        kept.set(working.sets().column(set, position));
      }
    }
    columns = new int[kept.cardinality()];
    newIndex = new int[original.columns()];
    int count = 0;
    for (int column = kept.nextSetBit(0); column >= 0; column = kept.nextSetBit(column + 1)) {
      newIndex[column] = count;
      columns[count++] = column;
    }
  }

  /** The original index of each row that is left. */
  int[] rows() {
    return rows;
  }

  int[] columns() {
    return columns;
  }

  Problem problem() {
    double[] lower = new double[columns.length];
    double[] upper = new double[columns.length];
    double[] costs = new double[columns.length];
    BitSet integers = new BitSet();
    int sign = original.sense().sign();
    for (int k = 0; k < columns.length; k++) {
      if (working.columns().contains(columns[k])) {
        lower[k] = working.lower(columns[k]) + 0.0;
        upper[k] = working.upper(columns[k]) + 0.0;
        costs[k] = sign * working.cost(columns[k]) + 0.0;
        integers.set(k, working.isInteger(columns[k]));
      }
    }
    double constant = sign * working.constant() + 0.0;
    return new Problem(
        original.name(),
        rowLines(),
        new Lines(columns.length, lower, upper, new Selected(original.columnNames(), columns)),
        integers,
        matrix(),
        new Objective(original.objectiveName(), original.sense(), costs, constant),
        sets());
  }

  private Lines rowLines() {
    double[] lower = new double[rows.length];
    double[] upper = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      lower[k] = working.side(rows[k], Side.LOWER) + 0.0;
      upper[k] = working.side(rows[k], Side.UPPER) + 0.0;
    }
    return new Lines(rows.length, lower, upper, new Selected(original.rowNames(), rows));
  }

  private SparseMatrix matrix() {
    LinkedMatrix matrix = working.matrix();
    int[] starts = new int[rows.length + 1];
    int[] indices = new int[matrix.nonzeros()];
    double[] values = new double[matrix.nonzeros()];
    int size = 0;
    for (int k = 0; k < rows.length; k++) {
      for (int entry = matrix.firstInRow(rows[k]); entry >= 0; entry = matrix.nextInRow(entry)) {
        indices[size] = newIndex[matrix.column(entry)];
        values[size++] = matrix.value(entry);
      }
      starts[k + 1] = size;
    }
    return new SparseMatrix(rows.length, starts, indices, values);
  }

  private List<SosSet> sets() {
    List<SosSet> sets = new ArrayList<>();
    for (int set = 0; set < working.sets().capacity(); set++) {
      int[] positions = positionsWithGaps(set);
      if (positions.length > 0) {
        SosSet was = working.sets().original(set);
        int[] members = new int[positions.length];
        double[] weights = new double[positions.length];
        for (int k = 0; k < positions.length; k++) {
          members[k] = newIndex[was.column(positions[k])];
          weights[k] = was.weight(positions[k]);
        }
        sets.add(new SosSet(was.name(), working.sets().type(set), members, weights));
      }
    }
    return sets;
  }

  /** In a set of type 2, one column fixed at zero stays in each gap, to keep its ends apart. */
  private int[] positionsWithGaps(int set) {
    int[] active = working.sets().positions(set);
    IntList positions = new IntList();
    for (int k = 0; k < active.length; k++) {
      if (working.sets().type(set) == 2 && k > 0 && active[k] > active[k - 1] + 1) {
        positions.add(active[k] - 1);
      }
      positions.add(active[k]);
    }
    return positions.toArray();
  }

  private record Selected(Names all, int[] indices) implements Names {
    @Override
    public String name(int index) {
      return all.name(indices[index]);
    }

    @Override
    public void appendTo(int index, NameBuffer buffer) {
      all.appendTo(indices[index], buffer);
    }
  }
}
