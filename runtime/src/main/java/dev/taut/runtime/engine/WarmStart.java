package dev.taut.runtime.engine;

import dev.taut.runtime.Internal;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import dev.taut.runtime.simplex.LpStatus;
import dev.taut.runtime.simplex.Simplex;
import dev.taut.runtime.simplex.VariableState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Carries a basis from one LP to others like it. It is a basis of what presolve left, which differs
 * from one LP to the next, so rows and columns are known by their names.
 */
@Internal
public final class WarmStart {
  /** After so many pivots for each row, a start has plainly not helped. */
  private static final int PIVOTS_A_ROW = 2;

  private static final int LEAST_PIVOTS = 1000;

  private final Map<String, VariableState> columns = new HashMap<>();
  private final Map<String, VariableState> rows = new HashMap<>();
  private volatile boolean isLearning = true;

  /** Ends the one solve that gives the basis. From now on, any number of threads can use it. */
  public void finishLearning() {
    isLearning = false;
  }

  /** The engine, with this start wherever it leads to an optimum. */
  Engine before(Engine cold) {
    return (problem, options, budget, meter) -> {
      if (!problem.isLinearProgram()) {
        return cold.solve(problem, options, budget, meter);
      } else if (!isLearning) {
        return solve(problem, budget).orElseGet(() -> cold.solve(problem, options, budget, meter));
      }
      EngineResult answer = cold.solve(problem, options, budget, meter);
      Solution optimum = answer.solution();
      if (answer.status() == Status.OPTIMAL && optimum != null && optimum.hasPrices()) {
        learn(problem, optimum, budget);
      }
      return answer;
    };
  }

  private void learn(Problem problem, Solution optimum, Budget budget) {
    Simplex simplex = new Simplex(problem);
    simplex.crossOver(optimum, budget);
    for (int column = 0; column < problem.columns(); column++) {
      columns.put(problem.columnName(column), simplex.state(column));
    }
    for (int row = 0; row < problem.rows(); row++) {
      rows.put(problem.rowName(row), simplex.state(problem.columns() + row));
    }
  }

  private Optional<EngineResult> solve(Problem problem, Budget budget) {
    if (columns.isEmpty()) {
      return Optional.empty();
    }
    List<VariableState> states = new ArrayList<>();
    for (int column = 0; column < problem.columns(); column++) {
      states.add(columns.getOrDefault(problem.columnName(column), VariableState.FIXED));
    }
    for (int row = 0; row < problem.rows(); row++) {
      states.add(rows.getOrDefault(problem.rowName(row), VariableState.BASIC));
    }
    Simplex simplex = new Simplex(problem);
    simplex.setStates(states);
    long pivots = LEAST_PIVOTS + (long) PIVOTS_A_ROW * problem.rows();
    LpStatus status =
        simplex.solve(budget, pivots, problem.sense().sign() * Double.POSITIVE_INFINITY);
    return status == LpStatus.OPTIMAL && SolutionCheck.fault(problem, simplex.solution()).isEmpty()
        ? Optional.of(
            EngineResult.ofSimplex(
                EngineChoice.BUILTIN, problem, status, simplex::solution, simplex.iterations()))
        : Optional.empty();
  }
}
