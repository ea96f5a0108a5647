package dev.taut.api;

import com.google.common.base.Suppliers;
import dev.taut.lang.compile.Conclusion;
import dev.taut.lang.compile.ModelRun;
import dev.taut.lang.compile.ResultTables;
import dev.taut.lang.diagnostic.DataValue;
import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.instantiate.Console;
import dev.taut.lang.table.ResultFiles;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.VariableDeclaration;
import dev.taut.runtime.basis.Ranging;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.io.InputException;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * How a solve ended, in the model's own names. A wrong name or subscript is an {@link
 * IllegalArgumentException}; asking for numbers that the solve did not give is an {@link
 * IllegalStateException}.
 */
public final class ModelSolution {
  private final CompiledModel model;
  private final ModelRun run;
  private final SolveResult result;
  private final StringBuilder printed = new StringBuilder();
  private final Supplier<Conclusion> conclusion;

  ModelSolution(CompiledModel model, ModelRun run) {
    this.model = model;
    this.run = run;
    this.result = run.result();
    this.conclusion =
        Suppliers.memoize(() -> model.conclude(run, new Console(printed::append, printed::append)));
  }

  /** Whether it is optimal, infeasible and so on. */
  public Status status() {
    return result.status();
  }

  /** The details of the solve, and the solution by position. */
  public SolveResult result() {
    return result;
  }

  /** The objective's value, with its constant. */
  public double objective() {
    return model.problem().objectiveValue(solution().values());
  }

  /** The value of a variable's member, or of a constraint's variable terms. */
  public double value(String name, Object... subscripts) {
    Declaration declaration = model.declaration(name);
    Solution solution = solution();
    return model.find(declaration, subscripts).stream()
        .mapToDouble(index -> valueAt(declaration, index, solution))
        .findAny()
        .orElse(0);
  }

  /**
   * The values of all the columns of a variable, or rows of a constraint. Each key lists the
   * subscripts, as {@link Double} and {@link String}.
   */
  public Map<List<Object>, Double> values(String name) {
    Declaration declaration = model.declaration(name);
    Solution solution = solution();
    Map<List<Object>, Double> found = new LinkedHashMap<>();
    model
        .index(declaration)
        .forEach(
            (subscripts, index) -> found.put(subscripts, valueAt(declaration, index, solution)));
    return Collections.unmodifiableMap(found);
  }

  /** The dual of a constraint's member, or the reduced cost of a variable's. Only LPs have them. */
  public double dual(String name, Object... subscripts) {
    Declaration declaration = model.declaration(name);
    Solution solution = solution();
    if (!solution.hasPrices()) {
      throw new IllegalStateException("only the optimum of a linear program has duals");
    }
    return model.find(declaration, subscripts).stream()
        .mapToDouble(
            declaration instanceof VariableDeclaration ? solution::reducedCost : solution::dual)
        .findAny()
        .orElse(0);
  }

  /**
   * The costs of a variable's member for which this solution stays optimal, or the sides of a
   * constraint's member for which the duals hold. It takes {@code SolveOptions.withRanges}.
   */
  public Ranging.Interval range(String name, Object... subscripts) {
    Declaration declaration = model.declaration(name);
    Ranging ranging =
        result
            .ranges()
            .orElseThrow(
                () ->
                    new IllegalStateException(
                        "only the optimum of a linear program has ranges, and only if withRanges(true) asks for them"));
    int index =
        model
            .find(declaration, subscripts)
            .orElseThrow(
                () -> new IllegalArgumentException("nothing uses this member of `" + name + "`"));
    return declaration instanceof VariableDeclaration ? ranging.cost(index) : ranging.side(index);
  }

  /**
   * The data values in which the optimum has a slope, the largest value times slope first. With
   * integers or sets, the slopes hold while those stay as they are.
   */
  public List<DataValue> sensitivity() {
    return model.sensitivity(run).values();
  }

  /** What to know when reading {@link #sensitivity}, such as that the optimum is degenerate. */
  public List<String> sensitivityNotes() {
    return model.sensitivity(run).caveats();
  }

  /**
   * The conflict of an infeasible model or the ray of an unbounded one; else nothing. The first
   * finding has the suspects in {@link Finding#data}.
   */
  public List<Finding> cause() {
    return run.lacksOptimum() ? conclusion.get().cause() : List.of();
  }

  /**
   * What the model's statements after {@code solve} print; empty without a solution.
   *
   * @throws ModelException if one of them fails, such as a {@code check}
   */
  public String printed() {
    requireNoErrors();
    return printed.toString();
  }

  /**
   * Writes the files of the model's {@code printf} and {@code table} statements, beside the model,
   * and their tables in databases.
   *
   * @throws ModelException if a statement fails, or a file cannot be written
   */
  public synchronized void writeFiles() {
    requireNoErrors();
    try {
      conclusion.get().files().commit();
    } catch (InputException fault) {
      throw new ModelException(List.of(Finding.of(fault)));
    }
  }

  /**
   * Writes one table for each declaration: to an {@code .xlsx} workbook, to a {@code .sqlite} or
   * {@code .db} file, or else as CSV files in a folder. Other tables there are kept.
   *
   * @throws ModelException if that fails, or would overwrite an input
   */
  public void writeResults(Path target) {
    try {
      ResultFiles.named(target.toString())
          .orElse(ResultFiles.FOLDER)
          .write(
              ResultTables.of(run.model(), solution()), target, run.model().files()::requireFree);
    } catch (InputException fault) {
      throw new ModelException(List.of(Finding.of(fault)));
    }
  }

  private void requireNoErrors() {
    if (!conclusion.get().errors().isEmpty()) {
      throw new ModelException(conclusion.get().errors());
    }
  }

  private double valueAt(Declaration declaration, int index, Solution solution) {
    return declaration instanceof VariableDeclaration
        ? solution.value(index)
        : solution.activity(model.problem().byRow(), index);
  }

  private Solution solution() {
    return run.solution()
        .orElseThrow(
            () -> new IllegalStateException("there is no solution; the status is " + status()));
  }
}
