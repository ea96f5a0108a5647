package dev.taut.runtime.engine;

import dev.taut.runtime.Internal;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Lines;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.Status;
import dev.taut.runtime.problem.Tolerances;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** Makes the integers of a solution whole, and the idle members of its sets zero. */
@Internal
public final class Rounding {
  private Rounding() {}

  /** The LP that is left when the integers and the sets' idle members are fixed as in a point. */
  public static Problem continuousPart(Problem problem, double[] values) {
    double[] whole = rounded(problem, values);
    BitSet fixed = new BitSet();
    for (SosSet set : problem.sets()) {
      set.columns().filter(column -> whole[column] == 0).forEach(fixed::set);
    }
    return problem
        .relaxation()
        .withColumns(
            Lines.of(
                problem.columns(),
                j -> fixed.get(j) || problem.isInteger(j) ? whole[j] : problem.columnLower(j),
                j -> fixed.get(j) || problem.isInteger(j) ? whole[j] : problem.columnUpper(j),
                problem.columnNames()));
  }

  /**
   * Beside a big-M, or where rounding breaks a row or leaves dust, the continuous part is solved
   * again. If that costs more than the gap allows, the answer is only feasible.
   *
   * @throws SolveException if no solution has these integers
   */
  static EngineResult of(Problem problem, EngineResult answer, double gap) {
    Solution found = answer.solution();
    if (found == null) {
      return answer;
    }
    Solution rounded = Solution.of(rounded(problem, found.values()));
    Optional<String> fault = SolutionCheck.fault(problem, rounded);
    Optional<Solution> solvedAgain =
        fault.isEmpty() && !BigM.occursIn(problem) && !hasDust(problem, rounded)
            ? Optional.empty()
            : Solver.attempt(continuousPart(problem, found.values()), Budget.UNLIMITED)
                .flatMap(SolveResult::solution)
                .map(solved -> Solution.of(rounded(problem, solved.values())))
                .filter(solved -> SolutionCheck.fault(problem, solved).isEmpty());
    if (fault.isPresent() && solvedAgain.isEmpty()) {
      throw new SolveException("the solution failed its check: " + fault.get());
    }
    Solution whole = solvedAgain.orElse(rounded);
    double promised = answer.cost(problem);
    double proved =
        Double.isFinite(answer.bound()) ? problem.sense().sign() * answer.bound() : promised;
    double cost = answer.with(whole).cost(problem);
    boolean holds = !exceeds(cost, promised, 0) || !exceeds(cost, proved, gap);
    return answer.with(holds ? answer.status() : Status.FEASIBLE, whole);
  }

  /** Whether a value would be shown as 1e-9, where a search's tolerances let it pass for zero. */
  private static boolean hasDust(Problem problem, Solution solution) {
    return IntStream.range(0, problem.columns())
        .mapToDouble(column -> Math.abs(solution.value(column)))
        .anyMatch(size -> size >= Tolerances.REPORTED_ZERO && size < Tolerances.FEASIBILITY);
  }

  /** Whether one answer's solution is better than the other's by more than the gap. */
  static boolean beats(Problem problem, EngineResult one, EngineResult other, double gap) {
    return exceeds(other.cost(problem), one.cost(problem), gap);
  }

  private static boolean exceeds(double cost, double level, double gap) {
    return cost - level > gap * Math.abs(cost) + Tolerances.OPTIMALITY * (1 + Math.abs(cost));
  }

  private static double[] rounded(Problem problem, double[] values) {
    double[] whole = new double[problem.columns()];
    for (int column = 0; column < whole.length; column++) {
      // Adding zero turns a negative zero into a plain one.
      whole[column] =
          (problem.isInteger(column) ? Math.rint(values[column]) : values[column]) + 0.0;
    }
    for (SosSet set : problem.sets()) {
      if (!keeps(set, whole)) {
        set.columns()
            .filter(column -> Math.abs(whole[column]) <= Tolerances.INTEGRALITY)
            .forEach(column -> whole[column] = 0);
      }
    }
    return whole;
  }

  private static boolean keeps(SosSet set, double[] values) {
    int first = set.size();
    for (int position = 0; position < set.size(); position++) {
      if (values[set.column(position)] != 0) {
        first = Math.min(first, position);
        if (position - first >= set.type()) {
          return false;
        }
      }
    }
    return true;
  }
}
