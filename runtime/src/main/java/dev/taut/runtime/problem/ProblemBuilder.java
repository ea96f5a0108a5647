package dev.taut.runtime.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Builds a {@link Problem} from columns, then rows and sets over them. A missing bound is {@link
 * Double#POSITIVE_INFINITY} or its negative. Methods throw {@link IllegalArgumentException} for a
 * name used twice, an unknown column, or a number that makes no sense in its place.
 */
public final class ProblemBuilder {
  private final LineList rows = new LineList("row");
  private final LineList columns = new LineList("column");
  private final BitSet integers = new BitSet();
  private final List<SosSet> sets = new ArrayList<>();
  private String name = "problem";
  private String objectiveName = "objective";
  private Sense sense = Sense.MINIMIZE;
  private double constant;
  private double[] costs = new double[16];
  private int[] starts = new int[16];
  private int[] indices = new int[16];
  private double[] values = new double[16];
  private int[] positionOfColumn = new int[16];

  ProblemBuilder() {}

  public ProblemBuilder name(String problemName) {
    name = problemName;
    return this;
  }

  /** Sets the objective's name, sense and constant. Its costs come with the columns. */
  public ProblemBuilder objective(String rowName, Sense direction, double offset) {
    requireFinite(offset, rowName);
    objectiveName = rowName;
    sense = direction;
    constant = offset;
    return this;
  }

  /** Adds a continuous column and returns its index. */
  public int addColumn(String columnName, double lower, double upper, double cost) {
    requireFinite(cost, columnName);
    int column = columns.add(columnName, lower, upper);
    if (column == costs.length) {
      costs = Arrays.copyOf(costs, 2 * column);
      positionOfColumn = Arrays.copyOf(positionOfColumn, 2 * column);
    }
    costs[column] = cost;
    return column;
  }

  /** Adds an integer column and returns its index. */
  public int addIntegerColumn(String columnName, double lower, double upper, double cost) {
    int column = addColumn(columnName, lower, upper, cost);
    integers.set(column);
    return column;
  }

  /** Adds a row and returns its index. Entries of one column are summed, and zeros dropped. */
  public int addRow(
      String rowName, double lower, double upper, int[] rowColumns, double[] coefficients) {
    if (rowColumns.length != coefficients.length) {
      throw new IllegalArgumentException(rowName + " needs one coefficient for each column");
    }
    for (int k = 0; k < rowColumns.length; k++) {
      requireColumn(rowColumns[k], rowName);
      requireFinite(coefficients[k], rowName);
    }
    int row = rows.add(rowName, lower, upper);
    if (row + 1 == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    starts[row + 1] = appendEntries(starts[row], rowColumns, coefficients);
    return row;
  }

  public ProblemBuilder addSet(SosSet set) {
    for (int position = 0; position < set.size(); position++) {
      requireColumn(set.column(position), set.name());
    }
    sets.add(set);
    return this;
  }

  /** The problem so far. The builder can go on, without changing it. */
  public Problem build() {
    Lines rowLines = rows.build();
    Lines columnLines = columns.build();
    int nonzeros = starts[rowLines.count()];
    SparseMatrix matrix =
        new SparseMatrix(
            rowLines.count(),
            Arrays.copyOf(starts, rowLines.count() + 1),
            Arrays.copyOf(indices, nonzeros),
            Arrays.copyOf(values, nonzeros));
    Objective objective =
        new Objective(objectiveName, sense, Arrays.copyOf(costs, columnLines.count()), constant);
    return new Problem(
        name, rowLines, columnLines, (BitSet) integers.clone(), matrix, objective, sets);
  }

  private int appendEntries(int start, int[] rowColumns, double[] coefficients) {
    if (start + rowColumns.length > indices.length) {
      indices = Arrays.copyOf(indices, 2 * (start + rowColumns.length));
      values = Arrays.copyOf(values, indices.length);
    }
    int end = start;
    for (int k = 0; k < rowColumns.length; k++) {
      int seenAt = positionOfColumn[rowColumns[k]];
      if (seenAt >= start && seenAt < end && indices[seenAt] == rowColumns[k]) {
        values[seenAt] += coefficients[k];
      } else {
        positionOfColumn[rowColumns[k]] = end;
        indices[end] = rowColumns[k];
        values[end++] = coefficients[k];
      }
    }
    int kept = start;
    for (int k = start; k < end; k++) {
      if (values[k] != 0) {
        indices[kept] = indices[k];
        values[kept++] = values[k];
      }
    }
    return kept;
  }

  private void requireColumn(int column, String owner) {
    if (column < 0 || column >= columns.names.size()) {
      throw new IllegalArgumentException(owner + " refers to the unknown column " + column);
    }
  }

  private static void requireFinite(double value, String owner) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(owner + " has the coefficient " + value);
    }
  }

  private static final class LineList {
    private final String kind;
    private final List<String> names = new ArrayList<>();
    private final Set<String> taken = new HashSet<>();
    private double[] lowers = new double[16];
    private double[] uppers = new double[16];

    LineList(String kind) {
      this.kind = kind;
    }

    int add(String lineName, double lower, double upper) {
      if (!(lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
        throw new IllegalArgumentException(
            kind + " " + lineName + " has the bounds " + lower + " and " + upper);
      }
      if (!taken.add(lineName)) {
        throw new IllegalArgumentException("there is already a " + kind + " named " + lineName);
      }
      int index = names.size();
      if (index == lowers.length) {
        lowers = Arrays.copyOf(lowers, 2 * index);
        uppers = Arrays.copyOf(uppers, 2 * index);
      }
      names.add(lineName);
      lowers[index] = lower;
      uppers[index] = upper;
      return index;
    }

    Lines build() {
      int count = names.size();
      return new Lines(
          count,
          Arrays.copyOf(lowers, count),
          Arrays.copyOf(uppers, count),
          List.copyOf(names)::get);
    }
  }
}
