package dev.taut.api;

import dev.taut.lang.diagnostic.Finding;
import dev.taut.lang.taut.Declaration;
import dev.taut.lang.taut.VariableDeclaration;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How a solve ended, in the model's own names. A wrong name or subscript is an {@link
 * IllegalArgumentException}; asking for numbers that the solve did not give is an {@link
 * IllegalStateException}.
 */
public final class ModelSolution {
  private final CompiledModel model;
  private final SolveResult result;

  ModelSolution(CompiledModel model, SolveResult result) {
    this.model = model;
    this.result = result;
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

  /** The conflict of an infeasible model or the ray of an unbounded one; else nothing. */
  public List<Finding> cause() {
    return status() == Status.INFEASIBLE || status() == Status.UNBOUNDED
        ? model.diagnose()
        : List.of();
  }

  private double valueAt(Declaration declaration, int index, Solution solution) {
    return declaration instanceof VariableDeclaration
        ? solution.value(index)
        : solution.activity(model.problem().byRow(), index);
  }

  private Solution solution() {
    return result
        .solution()
        .orElseThrow(
            () -> new IllegalStateException("there is no solution; the status is " + status()));
  }
}
