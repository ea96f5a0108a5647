package dev.taut.runtime.problem;

import dev.taut.runtime.Internal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An immutable linear or integer program with special ordered sets. Rows and columns count from 0,
 * and a missing bound is an infinite one. Bounds may cross, which makes the problem infeasible.
 */
public final class Problem {
  private final String name;
  private final Lines rows;
  private final Lines columns;
  private final BitSet integers;
  private final SparseMatrix byRow;
  private final Objective objective;
  private final List<SosSet> sets;
  private volatile @Nullable SparseMatrix byColumn;

  /** Takes the parts over, uncopied and unchecked. {@link #builder} is the safe way. */
  @Internal
  public Problem(
      String name,
      Lines rows,
      Lines columns,
      BitSet integers,
      SparseMatrix byRow,
      Objective objective,
      List<SosSet> sets) {
    this.name = name;
    this.rows = rows;
    this.columns = columns;
    this.integers = integers;
    this.byRow = byRow;
    this.objective = objective;
    this.sets = List.copyOf(sets);
  }

  public static ProblemBuilder builder() {
    return new ProblemBuilder();
  }

  public String name() {
    return name;
  }

  public int rows() {
    return rows.count();
  }

  public int columns() {
    return columns.count();
  }

  public Size size() {
    return new Size(rows(), columns(), byRow.nonzeros());
  }

  public SparseMatrix byRow() {
    return byRow;
  }

  /** The matrix by columns, built on first use. */
  public SparseMatrix byColumn() {
    SparseMatrix transposed = byColumn;
    if (transposed == null) {
      transposed = byRow.transpose(columns());
      byColumn = transposed;
    }
    return transposed;
  }

  public double rowLower(int row) {
    return rows.lower()[row];
  }

  public double rowUpper(int row) {
    return rows.upper()[row];
  }

  public String rowName(int row) {
    return rows.names().name(row);
  }

  @Internal
  public Names rowNames() {
    return rows.names();
  }

  @Internal
  public Lines rowLines() {
    return rows;
  }

  public double columnLower(int column) {
    return columns.lower()[column];
  }

  public double columnUpper(int column) {
    return columns.upper()[column];
  }

  public String columnName(int column) {
    return columns.names().name(column);
  }

  @Internal
  public Names columnNames() {
    return columns.names();
  }

  public boolean isInteger(int column) {
    return integers.get(column);
  }

  /** Whether there are neither integer columns nor sets. */
  public boolean isLinearProgram() {
    return integers.isEmpty() && sets.isEmpty();
  }

  public List<SosSet> sets() {
    return sets;
  }

  /** A new matrix with a line for each column: its sets, and its positions in them from 1. */
  @Internal
  public SparseMatrix setsByColumn() {
    int[] starts = new int[sets.size() + 1];
    for (int set = 0; set < sets.size(); set++) {
      starts[set + 1] = starts[set] + sets.get(set).size();
    }
    int[] members = new int[starts[sets.size()]];
    double[] positions = new double[members.length];
    for (int set = 0; set < sets.size(); set++) {
      for (int position = 0; position < sets.get(set).size(); position++) {
        members[starts[set] + position] = sets.get(set).column(position);
        positions[starts[set] + position] = position + 1;
      }
    }
    return new SparseMatrix(sets.size(), starts, members, positions).transpose(columns());
  }

  public String objectiveName() {
    return objective.name();
  }

  public Sense sense() {
    return objective.sense();
  }

  public double cost(int column) {
    return objective.costs()[column];
  }

  public double objectiveConstant() {
    return objective.constant();
  }

  /** The objective at a point, with its constant. */
  public double objectiveValue(double[] values) {
    double sum = objective.constant();
    for (int column = 0; column < columns(); column++) {
      sum += cost(column) * values[column];
    }
    return sum;
  }

  /** The same constraints under another objective. */
  @Internal
  public Problem withObjective(Objective other) {
    return new Problem(name, rows, columns, integers, byRow, other, sets);
  }

  /** The same costs, to be minimised or maximised. */
  @Internal
  public Problem withSense(Sense other) {
    return withObjective(
        new Objective(objective.name(), other, objective.costs(), objective.constant()));
  }

  /** The same problem with other sides. */
  @Internal
  public Problem withRows(Lines other) {
    return new Problem(name, other, columns, integers, byRow, objective, sets);
  }

  /** With a last row that keeps the costs, signed as for a minimisation, at most this side. */
  @Internal
  public Problem withObjectiveRow(double side) {
    int count = rows();
    int sign = sense().sign();
    SparseMatrix matrix = byRow;
    int[] starts = new int[count + 2];
    int[] indices = new int[matrix.nonzeros() + columns()];
    double[] values = new double[indices.length];
    Arrays.setAll(starts, row -> row < count ? matrix.start(row) : matrix.nonzeros());
    int size = 0;
    for (; size < matrix.nonzeros(); size++) {
      indices[size] = matrix.index(size);
      values[size] = matrix.value(size);
    }
    for (int column = 0; column < columns(); column++) {
      if (cost(column) != 0) {
        indices[size] = column;
        values[size++] = sign * cost(column);
      }
    }
    starts[count + 1] = size;
    return withMatrix(new SparseMatrix(count + 1, starts, indices, values))
        .withRows(
            Lines.of(
                count + 1,
                row -> row < count ? rowLower(row) : Double.NEGATIVE_INFINITY,
                row -> row < count ? rowUpper(row) : side,
                row -> row < count ? rowName(row) : objectiveName()));
  }

  /** The same problem with other entries. */
  @Internal
  public Problem withMatrix(SparseMatrix other) {
    return new Problem(name, rows, columns, integers, other, objective, sets);
  }

  /** The same problem with other bounds. */
  @Internal
  public Problem withColumns(Lines other) {
    return new Problem(name, rows, other, integers, byRow, objective, sets);
  }

  /** The same problem without integrality and sets. */
  public Problem relaxation() {
    return new Problem(name, rows, columns, new BitSet(), byRow, objective, List.of());
  }
}
