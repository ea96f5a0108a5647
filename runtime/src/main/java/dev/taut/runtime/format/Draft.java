package dev.taut.runtime.format;

import dev.taut.runtime.io.Decimals;
import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** A problem as a file reveals it, in which bounds and costs can still change. */
final class Draft {
  final Axis rows = new Axis();
  final Axis columns = new Axis();
  final BitSet integers = new BitSet();
  final List<SetDraft> sets = new ArrayList<>();
  final Switches switches = new Switches(this);

  /** Whether the file is read in the {@link GlpkDialect}. */
  final boolean isGlpk;

  String name;
  String objectiveName;
  Sense sense = Sense.MINIMIZE;
  double constant;

  Draft(boolean isGlpk) {
    this.isGlpk = isGlpk;
    name = isGlpk ? "" : "problem";
    objectiveName = isGlpk ? "obj" : "objective";
  }

  Problem problem(SparseMatrix byRow) {
    double[] costs = Arrays.copyOf(columns.value, columns.size());
    Objective objective = new Objective(objectiveName, sense, costs, constant);
    List<SosSet> built = sets.stream().map(SetDraft::build).toList();
    return new Problem(name, rows.lines(), columns.lines(), integers, byRow, objective, built);
  }

  MatrixFile finish(SparseMatrix byRow) {
    int[] setLines = sets.stream().mapToInt(set -> set.line).toArray();
    return new MatrixFile(switches.formulate(byRow), rows.line, columns.line, setLines);
  }

  /** All rows or all columns. A row's value is its right-hand side, and a column's its cost. */
  static final class Axis {
    private final Map<String, Integer> indices = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private int[] line = new int[16];
    double[] lower = new double[16];
    double[] upper = new double[16];
    double[] value = new double[16];

    /** Where each was last given an entry, so that a reader sees an entry given again. */
    int[] lastEntry = new int[16];

    int size() {
      return names.size();
    }

    String name(int index) {
      return names.get(index);
    }

    /** The index of the name, or -1. */
    int find(String name) {
      return indices.getOrDefault(name, -1);
    }

    int add(String name, int inLine, double lowerBound, double upperBound) {
      int index = names.size();
      if (index == lower.length) {
        line = Arrays.copyOf(line, 2 * index);
        lower = Arrays.copyOf(lower, 2 * index);
        upper = Arrays.copyOf(upper, 2 * index);
        value = Arrays.copyOf(value, 2 * index);
        lastEntry = Arrays.copyOf(lastEntry, 2 * index);
      }
      names.add(name);
      indices.put(name, index);
      line[index] = inLine;
      lower[index] = lowerBound;
      upper[index] = upperBound;
      lastEntry[index] = -1;
      return index;
    }

    void rename(int index, String name) {
      indices.remove(names.set(index, name));
      indices.put(name, index);
    }

    boolean hasImpossibleInfinity(int index) {
      return !(lower[index] < Double.POSITIVE_INFINITY && upper[index] > Double.NEGATIVE_INFINITY);
    }

    private Lines lines() {
      return new Lines(size(), lower, upper, List.copyOf(names)::get);
    }
  }

  /** A matrix that grows one line at a time. */
  static final class Entries {
    private int[] starts = new int[16];
    private int lines;
    int[] indices = new int[16];
    double[] values = new double[16];
    int size;

    void add(int index, double value) {
      if (size == indices.length) {
        indices = Arrays.copyOf(indices, 2 * size);
        values = Arrays.copyOf(values, 2 * size);
      }
      indices[size] = index;
      values[size++] = value;
    }

    /** Where the open line starts. */
    int start() {
      return starts[lines];
    }

    void dropZeros() {
      int kept = start();
      for (int k = kept; k < size; k++) {
        if (values[k] != 0) {
          indices[kept] = indices[k];
          values[kept++] = values[k];
        }
      }
      size = kept;
    }

    boolean repeatsLastLine() {
      int last = starts[lines - 1];
      return Arrays.equals(indices, last, start(), indices, start(), size)
          && Arrays.equals(values, last, start(), values, start(), size);
    }

    void endLine() {
      dropZeros();
      if (++lines == starts.length) {
        starts = Arrays.copyOf(starts, 2 * lines);
      }
      starts[lines] = size;
    }

    SparseMatrix matrix() {
      return new SparseMatrix(lines, starts, indices, values);
    }
  }

  /** A special ordered set, member by member. */
  static final class SetDraft {
    final String name;
    private final int line;
    private final int type;
    private final Map<Integer, Double> members = new LinkedHashMap<>();
    private final Set<Double> weights = new HashSet<>();

    SetDraft(String name, int line, int type) {
      this.line = line;
      this.name = name;
      this.type = type;
    }

    int size() {
      return members.size();
    }

    void add(int column, double weight, Consumer<String> refusal) {
      if (members.put(column, weight) != null) {
        refusal.accept("this column is in the set " + FileNumbers.quoted(name) + " already");
      }
      if (!weights.add(weight + 0.0)) {
        refusal.accept(
            "two members of "
                + FileNumbers.quoted(name)
                + " have the weight "
                + Decimals.format(weight)
                + "; weights order a set, so they must differ");
      }
    }

    private SosSet build() {
      return new SosSet(
          name,
          type,
          members.keySet().stream().mapToInt(Integer::intValue).toArray(),
          members.values().stream().mapToDouble(Double::doubleValue).toArray());
    }
  }
}
