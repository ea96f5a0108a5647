package dev.taut.runtime.analysis.deep;

import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Names;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Some rows and columns of a problem, as an LP of their own without an objective. The columns
 * include all that the rows use.
 *
 * @param rows the whole problem's index for each row here, ascending; likewise {@code columns}
 */
record Part(Problem problem, int[] rows, int[] columns) {
  /** Smaller components are taken together, since each simplex has a cost of its own. */
  private static final int LEAST_COLUMNS = 8;

  static Part of(Problem whole, int[] rows, int[] columns) {
    SparseMatrix matrix = whole.byRow();
    int[] starts = new int[rows.length + 1];
    for (int row = 0; row < rows.length; row++) {
      starts[row + 1] = starts[row] + matrix.length(rows[row]);
    }
    int[] indices = new int[starts[rows.length]];
    double[] values = new double[indices.length];
    int size = 0;
    for (int row : rows) {
      for (int k = matrix.start(row); k < matrix.end(row); k++) {
        indices[size] = Arrays.binarySearch(columns, matrix.index(k));
        values[size++] = matrix.value(k);
      }
    }
    Problem problem =
        new Problem(
            whole.name(),
            lines(rows, whole::rowLower, whole::rowUpper, whole.rowNames()),
            lines(columns, whole::columnLower, whole::columnUpper, whole.columnNames()),
            new BitSet(),
            new SparseMatrix(rows.length, starts, indices, values),
            new Objective(whole.objectiveName(), Sense.MAXIMIZE, new double[columns.length], 0),
            List.of());
    return new Part(problem, rows, columns);
  }

  /** Parts that share no row, not even a deleted one, smallest first and without deleted rows. */
  static List<Part> components(Problem whole, BitSet deleted) {
    int[] parents = IntStream.range(0, whole.columns()).toArray();
    SparseMatrix matrix = whole.byRow();
    for (int row = 0; row < whole.rows(); row++) {
      for (int k = matrix.start(row) + 1; k < matrix.end(row); k++) {
        parents[root(parents, matrix.index(k))] = root(parents, matrix.index(k - 1));
      }
    }
    Map<Integer, List<Integer>> groups =
        IntStream.range(0, whole.columns())
            .boxed()
            .collect(
                Collectors.groupingBy(c -> root(parents, c), TreeMap::new, Collectors.toList()));
    List<Part> parts = new ArrayList<>();
    List<Integer> batch = new ArrayList<>();
    for (List<Integer> group :
        groups.values().stream().sorted(Comparator.comparingInt(List::size)).toList()) {
      batch.addAll(group);
      if (batch.size() >= LEAST_COLUMNS) {
        parts.add(around(whole, batch, deleted));
        batch.clear();
      }
    }
    if (!batch.isEmpty()) {
      parts.add(around(whole, batch, deleted));
    }
    return parts;
  }

  /** The index here of a column of the whole problem; negative if it is not here. */
  int localColumn(int column) {
    return Arrays.binarySearch(columns, column);
  }

  int localRow(int row) {
    return Arrays.binarySearch(rows, row);
  }

  private static Part around(Problem whole, List<Integer> group, BitSet deleted) {
    SparseMatrix byColumn = whole.byColumn();
    SparseMatrix byRow = whole.byRow();
    int[] columns = group.stream().mapToInt(column -> column).sorted().toArray();
    IntStream.Builder rows = IntStream.builder();
    for (int column : columns) {
      for (int k = byColumn.start(column); k < byColumn.end(column); k++) {
        int row = byColumn.index(k);
        if (!deleted.get(row) && byRow.index(byRow.start(row)) == column) {
          rows.add(row);
        }
      }
    }
    return of(whole, rows.build().sorted().toArray(), columns);
  }

  private static int root(int[] parents, int column) {
    int at = column;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  private static Lines lines(
      int[] indices, IntToDoubleFunction lower, IntToDoubleFunction upper, Names names) {
    return new Lines(
        indices.length,
        Arrays.stream(indices).mapToDouble(lower).toArray(),
        Arrays.stream(indices).mapToDouble(upper).toArray(),
        index -> names.name(indices[index]));
  }
}
