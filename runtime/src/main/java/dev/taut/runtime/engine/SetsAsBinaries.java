package dev.taut.runtime.engine;

import dev.taut.runtime.Internal;
import dev.taut.runtime.bounds.Activity;
import dev.taut.runtime.bounds.Bounds;
import dev.taut.runtime.forms.Formulation;
import dev.taut.runtime.problem.Names;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.ProblemBuilder;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.SparseMatrix;
import java.util.Arrays;
import java.util.Optional;

/**
 * States a problem's sets with binary columns, which follow its own. Each binary opens one member
 * of an SOS1 set or one pair of an SOS2 set, as far as the member's declared or implied bounds.
 */
@Internal
public final class SetsAsBinaries {
  private static final int BOUND_PASSES = 4;

  private final Problem problem;
  private final Bounds bounds;

  public SetsAsBinaries(Problem problem) {
    this.problem = problem;
    bounds = new Bounds(problem);
    for (int pass = 0; pass < BOUND_PASSES && obstacle().isPresent(); pass++) {
      for (int row = 0; row < problem.rows(); row++) {
        implyMissingBounds(row, 1, problem.rowUpper(row));
        implyMissingBounds(row, -1, -problem.rowLower(row));
      }
    }
  }

  /** Why binaries cannot state the sets, if they cannot. */
  public Optional<String> obstacle() {
    for (SosSet set : problem.sets()) {
      for (int position = 0; set.size() > set.type() && position < set.size(); position++) {
        int column = set.column(position);
        if (Double.isInfinite(bounds.lower(column)) || Double.isInfinite(bounds.upper(column))) {
          return Optional.of(
              problem.columnName(column) + " in the set " + set.name() + " has no finite bounds");
        }
      }
    }
    return Optional.empty();
  }

  /** The problem without sets. There must be no {@link #obstacle}. */
  public Problem problem() {
    return problem(column -> "c" + column, row -> "r" + row, set -> "s" + set + "_");
  }

  /**
   * The same for a reader: it keeps the names, and those of a set's helpers start with the set's.
   */
  public Problem named() {
    String dot = Formulation.freeDot(problem);
    return problem(
        problem::columnName, problem::rowName, set -> problem.sets().get(set).name() + dot);
  }

  private Problem problem(Names columns, Names rows, Names prefixes) {
    if (problem.sets().isEmpty()) {
      return problem;
    }
    ProblemBuilder builder = copyWithoutSets(columns, rows);
    for (int k = 0; k < problem.sets().size(); k++) {
      SosSet set = problem.sets().get(k);
      if (set.size() > set.type()) {
        addSet(builder, set, prefixes.name(k));
      }
    }
    return builder.build();
  }

  /** Fills in the infinite bounds that {@code sign * row <= side} makes finite. */
  private void implyMissingBounds(int row, int sign, double side) {
    SparseMatrix matrix = problem.byRow();
    Activity least = Activity.least(matrix, row, sign, bounds);
    for (int k = matrix.start(row); least.isInformative() && k < matrix.end(row); k++) {
      int column = matrix.index(k);
      double coefficient = sign * matrix.value(k);
      double implied = (side - least.without(bounds.least(column, coefficient))) / coefficient;
      if (coefficient > 0 && Double.isInfinite(bounds.upper(column))) {
        bounds.set(column, bounds.lower(column), implied);
      } else if (coefficient < 0 && Double.isInfinite(bounds.lower(column))) {
        bounds.set(column, implied, bounds.upper(column));
      }
    }
  }

  private ProblemBuilder copyWithoutSets(Names columnNames, Names rowNames) {
    ProblemBuilder builder = Problem.builder().name(problem.name());
    builder.objective(problem.objectiveName(), problem.sense(), problem.objectiveConstant());
    for (int column = 0; column < problem.columns(); column++) {
      double from = problem.columnLower(column);
      double to = problem.columnUpper(column);
      if (problem.isInteger(column)) {
        builder.addIntegerColumn(columnNames.name(column), from, to, problem.cost(column));
      } else {
        builder.addColumn(columnNames.name(column), from, to, problem.cost(column));
      }
    }
    SparseMatrix matrix = problem.byRow();
    for (int row = 0; row < problem.rows(); row++) {
      int start = matrix.start(row);
      int[] columns = new int[matrix.length(row)];
      double[] values = new double[columns.length];
      Arrays.setAll(columns, k -> matrix.index(start + k));
      Arrays.setAll(values, k -> matrix.value(start + k));
      builder.addRow(
          rowNames.name(row), problem.rowLower(row), problem.rowUpper(row), columns, values);
    }
    return builder;
  }

  private void addSet(ProblemBuilder builder, SosSet set, String prefix) {
    int[] switches = new int[set.size() - set.type() + 1];
    for (int k = 0; k < switches.length; k++) {
      int member = set.column(k);
      boolean binary =
          problem.isInteger(member) && bounds.lower(member) >= 0 && bounds.upper(member) <= 1;
      switches[k] =
          set.type() == 1 && binary
              ? member
              : builder.addIntegerColumn(prefix + "on" + (k + 1), 0, 1, 0);
    }
    double[] ones = new double[switches.length];
    Arrays.fill(ones, 1);
    builder.addRow(
        prefix + "one", set.type() == 2 ? 1 : Double.NEGATIVE_INFINITY, 1, switches, ones);
    for (int position = 0; position < set.size(); position++) {
      int member = set.column(position);
      int[] openers =
          Arrays.copyOfRange(
              switches,
              Math.max(0, position - set.type() + 1),
              Math.min(switches.length, position + 1));
      if (openers[0] != member && bounds.upper(member) > 0) {
        addLink(builder, prefix + "up" + (position + 1), member, bounds.upper(member), openers);
      }
      if (openers[0] != member && bounds.lower(member) < 0) {
        addLink(builder, prefix + "down" + (position + 1), member, bounds.lower(member), openers);
      }
    }
  }

  /** Keeps a member on zero's side of {@code bound} times the sum of its switches. */
  private static void addLink(
      ProblemBuilder builder, String name, int member, double bound, int[] switches) {
    int[] columns = Arrays.copyOf(switches, switches.length + 1);
    double[] values = new double[columns.length];
    Arrays.fill(values, -Math.abs(bound));
    columns[switches.length] = member;
    values[switches.length] = Math.signum(bound);
    builder.addRow(name, Double.NEGATIVE_INFINITY, 0, columns, values);
  }
}
