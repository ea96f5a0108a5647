package dev.taut.runtime.glpk;

import dev.taut.runtime.format.FileNumbers;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.SparseMatrix;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads GLPK's own format for a problem. */
final class GlpReader {
  /** GLPK's own limit on rows and on columns. */
  private static final int MOST_LINES = 100_000_000;

  private final GlpkRecords in;
  private final boolean isMip;
  private final Sense sense;
  private final Side rows;
  private final Side columns;
  private final BitSet integers = new BitSet();

  /** The constant, and then the costs. */
  private final double[] costs;

  private final BitSet costGiven = new BitSet();
  private final IntStream.Builder entryRows = IntStream.builder();
  private final IntStream.Builder entryColumns = IntStream.builder();
  private final DoubleStream.Builder entryValues = DoubleStream.builder();
  private int entriesLeft;
  private String name = "";
  private String objectiveName = "";

  /** All rows or all columns. */
  private record Side(String kind, double[] lower, double[] upper, String[] names, BitSet given) {
    static Side of(String kind, int count, double upper) {
      Side side =
          new Side(kind, new double[count], new double[count], new String[count], new BitSet());
      Arrays.fill(side.upper, upper);
      Arrays.fill(side.names, "");
      return side;
    }

    int count() {
      return names.length;
    }

    Lines lines() {
      return new Lines(count(), lower, upper, index -> names[index]);
    }
  }

  private GlpReader(GlpkRecords in) {
    this.in = in;
    if (!in.next().equals("p")) {
      throw in.expected("the line `p` that opens a problem in GLPK's format");
    }
    isMip = isSecondOf("lp", "mip");
    sense = isSecondOf("min", "max") ? Sense.MAXIMIZE : Sense.MINIMIZE;
    rows = Side.of("row", in.integer("a number of rows", 0, MOST_LINES), 0);
    int count = in.integer("a number of columns", 0, MOST_LINES);
    columns = Side.of("column", count, isMip ? 1 : Double.POSITIVE_INFINITY);
    integers.set(0, count, isMip);
    costs = new double[count + 1];
    entriesLeft = in.integer("a number of coefficients", 0, Integer.MAX_VALUE);
  }

  static Problem read(Path file) {
    try (GlpkRecords in = new GlpkRecords(file)) {
      return new GlpReader(in).readRecords(file);
    }
  }

  private boolean isSecondOf(String first, String second) {
    String word = in.word(first + " or " + second);
    if (!word.equals(first) && !word.equals(second)) {
      throw in.expected(first + " or " + second);
    }
    return word.equals(second);
  }

  private Problem readRecords(Path file) {
    for (String record = in.next(); !record.equals("e"); record = in.next()) {
      switch (record) {
        case "i" -> readBounds(rows, newIndex(rows));
        case "j" -> readColumn();
        case "a" -> readEntry();
        case "n" -> readName();
        default -> throw in.expected("a line that starts with i, j, a, n or e");
      }
    }
    if (entriesLeft > 0) {
      throw in.error("the file has fewer coefficients than its line `p` says");
    }
    Objective objective =
        new Objective(objectiveName, sense, Arrays.copyOfRange(costs, 1, costs.length), costs[0]);
    return new Problem(
        name, rows.lines(), columns.lines(), integers, matrix(file), objective, List.of());
  }

  private int index(Side side) {
    return in.integer("a " + side.kind(), 1, side.count()) - 1;
  }

  private int newIndex(Side side) {
    int index = index(side);
    if (side.given().get(index)) {
      throw in.error("this " + side.kind() + " is described twice");
    }
    side.given().set(index);
    return index;
  }

  private void readColumn() {
    int column = newIndex(columns);
    char kind = isMip ? in.letter("cib", "a column's kind") : 'c';
    integers.set(column, kind != 'c');
    if (kind != 'b') {
      readBounds(columns, column);
    }
  }

  private void readBounds(Side side, int index) {
    char type = in.letter("fluds", "a type of bounds");
    double lower = type == 'f' || type == 'u' ? Double.NEGATIVE_INFINITY : in.number();
    double upper =
        type == 'f' || type == 'l' ? Double.POSITIVE_INFINITY : type == 's' ? lower : in.number();
    side.lower()[index] = lower < 0 ? FileNumbers.asBound(lower) : lower;
    side.upper()[index] = upper > 0 ? FileNumbers.asBound(upper) : upper;
  }

  private void readEntry() {
    int row = in.integer("a row", 0, rows.count());
    int column = in.integer("a column", row == 0 ? 0 : 1, columns.count());
    double value = in.number();
    if (row == 0) {
      if (costGiven.get(column)) {
        throw in.error("this cost is given twice");
      }
      costGiven.set(column);
      costs[column] = value;
    } else if (entriesLeft-- == 0) {
      throw in.error("the file has more coefficients than its line `p` says");
    } else if (value != 0) {
      entryRows.add(row - 1);
      entryColumns.add(column - 1);
      entryValues.add(value);
    }
  }

  private void readName() {
    switch (in.letter("pzij", "what is named")) {
      case 'p' -> name = in.name();
      case 'z' -> objectiveName = in.name();
      case 'i' -> rows.names()[index(rows)] = in.name();
      default -> columns.names()[index(columns)] = in.name();
    }
  }

  /** Entries come in any order. Each is a line of one matrix, whose transpose sorts them by row. */
  private SparseMatrix matrix(Path file) {
    int[] columnOf = entryColumns.build().toArray();
    int count = columnOf.length;
    SparseMatrix sorted =
        new SparseMatrix(
                count,
                IntStream.rangeClosed(0, count).toArray(),
                entryRows.build().toArray(),
                entryValues.build().toArray())
            .transpose(rows.count());
    int[] starts = new int[rows.count() + 1];
    int[] indices = new int[count];
    double[] values = new double[count];
    int[] lastRow = new int[columns.count()];
    for (int row = 0; row < rows.count(); row++) {
      starts[row + 1] = sorted.end(row);
      for (int k = sorted.start(row); k < sorted.end(row); k++) {
        indices[k] = columnOf[sorted.index(k)];
        values[k] = sorted.value(k);
        if (lastRow[indices[k]] == row + 1) {
          throw new InputException(
              file,
              "the coefficient `a " + (row + 1) + " " + (indices[k] + 1) + "` is given twice");
        }
        lastRow[indices[k]] = row + 1;
      }
    }
    return new SparseMatrix(rows.count(), starts, indices, values);
  }
}
