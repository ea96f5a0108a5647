package dev.taut.ide.glpsol;

import dev.taut.lang.compile.BuiltModel;
import dev.taut.lang.compile.Compilation;
import dev.taut.lang.evaluate.Answer;
import dev.taut.lang.instantiate.Instance;
import dev.taut.lang.instantiate.ObjectiveRow;
import dev.taut.runtime.glpk.GlpkSolution;
import dev.taut.runtime.glpk.GlpkSolution.Sort;
import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Names;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.SparseMatrix;
import dev.taut.runtime.simplex.VariableState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** A model as glpsol numbers and names it: each objective is also a free row, where it stands. */
public final class GlpsolView {
  private static final int LONGEST_NAME = 255;

  private final Problem own;
  private final List<ObjectiveRow> objectives;

  /** For each of glpsol's rows, Taut's row, or past those the objective. */
  private final int[] sources;

  private final Problem problem;

  public GlpsolView(BuiltModel model, GlpsolArguments arguments) {
    own = model.problem();
    boolean isModel = model.compilation().isPresent();
    objectives =
        isModel
            ? model
                .compilation()
                .flatMap(Compilation::instance)
                .map(Instance::objectives)
                .orElseThrow()
            : List.of();
    sources = new int[own.rows() + objectives.size()];
    for (int row = 0, next = 0; row < sources.length; row++) {
      boolean isObjective =
          next < objectives.size() && objectives.get(next).rowsBefore() == row - next;
      sources[row] = isObjective ? own.rows() + next++ : row - next;
    }
    String name = isModel ? own.name().replaceAll("(?s)\\W.*", "") : own.name();
    boolean isNamed = !arguments.hidesNames;
    BitSet integers = new BitSet();
    IntStream.range(0, own.columns()).filter(own::isInteger).forEach(integers::set);
    problem =
        new Problem(
            Objects.requireNonNullElse(
                arguments.name, isModel && name.isEmpty() ? "Unknown" : name),
            Lines.of(
                sources.length,
                row -> isObjective(row) ? Double.NEGATIVE_INFINITY : own.rowLower(sources[row]),
                row -> isObjective(row) ? Double.POSITIVE_INFINITY : own.rowUpper(sources[row]),
                shown(
                    row -> isObjective(row) ? objective(row).name() : own.rowName(sources[row]),
                    isNamed)),
            Lines.of(
                own.columns(),
                own::columnLower,
                own::columnUpper,
                shown(own.columnNames(), isNamed)),
            integers,
            objectives.isEmpty() ? own.byRow() : matrix(),
            new Objective(
                isNamed && !(isModel && objectives.isEmpty()) ? own.objectiveName() : "",
                own.sense(),
                IntStream.range(0, own.columns()).mapToDouble(own::cost).toArray(),
                own.objectiveConstant()),
            own.sets());
  }

  public Problem problem() {
    return problem;
  }

  /** A solution of Taut's problem, with the objectives' rows. */
  public GlpkSolution solution(
      Sort sort, String status, Solution point, List<VariableState> states) {
    double[] duals = null;
    if (point.hasPrices()) {
      duals =
          IntStream.range(0, sources.length)
              .mapToDouble(row -> isObjective(row) ? 0 : point.dual(sources[row]))
              .toArray();
    }
    List<VariableState> all = new ArrayList<>();
    if (sort == Sort.BASIC) {
      all.addAll(states.subList(0, own.columns()));
      for (int row = 0; row < sources.length; row++) {
        all.add(isObjective(row) ? VariableState.BASIC : states.get(own.columns() + sources[row]));
      }
    }
    return GlpkSolution.of(
        problem, sort, status, new Solution(point.values(), duals, point.reducedCosts()), all);
  }

  /** The way back, for the statements after {@code solve}. */
  public Answer answer(GlpkSolution solution) {
    int columns = own.columns();
    double[] activities = new double[sources.length];
    double[] duals = new double[own.rows()];
    List<VariableState> states =
        new ArrayList<>(solution.states().subList(0, solution.states().isEmpty() ? 0 : columns));
    for (int row = 0; row < sources.length; row++) {
      activities[sources[row]] = solution.values()[columns + row];
      if (!isObjective(row)) {
        duals[sources[row]] = solution.prices()[columns + row];
        if (solution.sort() == Sort.BASIC) {
          states.add(solution.states().get(columns + row));
        }
      }
    }
    Solution point =
        new Solution(
            Arrays.copyOf(solution.values(), columns),
            duals,
            Arrays.copyOf(solution.prices(), columns));
    return new Answer(point, states, activities);
  }

  private boolean isObjective(int row) {
    return sources[row] >= own.rows();
  }

  private ObjectiveRow objective(int row) {
    return objectives.get(sources[row] - own.rows());
  }

  private static Names shown(Names names, boolean isNamed) {
    return index -> {
      String name = isNamed ? names.name(index) : "";
      return name.length() <= LONGEST_NAME ? name : name.substring(0, LONGEST_NAME - 3) + "...";
    };
  }

  private SparseMatrix matrix() {
    SparseMatrix rows = own.byRow();
    int size = rows.nonzeros() + objectives.stream().mapToInt(form -> form.columns().length).sum();
    int[] starts = new int[sources.length + 1];
    int[] indices = new int[size];
    double[] values = new double[size];
    int end = 0;
    for (int row = 0; row < sources.length; row++) {
      if (isObjective(row)) {
        ObjectiveRow form = objective(row);
        System.arraycopy(form.columns(), 0, indices, end, form.columns().length);
        System.arraycopy(form.coefficients(), 0, values, end, form.columns().length);
        end += form.columns().length;
      } else {
        for (int k = rows.start(sources[row]); k < rows.end(sources[row]); k++) {
          indices[end] = rows.index(k);
          values[end++] = rows.value(k);
        }
      }
      starts[row + 1] = end;
    }
    return new SparseMatrix(sources.length, starts, indices, values);
  }
}
