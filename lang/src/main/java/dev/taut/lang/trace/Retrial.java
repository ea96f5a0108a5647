package dev.taut.lang.trace;

import dev.taut.lang.data.Datum;
import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.engine.EngineChoice;
import dev.taut.runtime.engine.SolveException;
import dev.taut.runtime.engine.SolveOptions;
import dev.taut.runtime.engine.SolveResult;
import dev.taut.runtime.engine.Solver;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Status;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tries the whole model with one value changed. */
@FunctionalInterface
public interface Retrial {
  /** With a finite bound and any solution, an integer problem has an optimum. */
  double ANY_GAP = 1e9;

  /** Builds the matrix again; empty if the change makes the model fail, or the budget runs out. */
  @FunctionalInterface
  interface Rebuild {
    Optional<Problem> with(Datum datum, double value, Budget budget);
  }

  enum Outcome {
    PASSED,
    FAILED,
    UNKNOWN
  }

  /** How a trial ended, and why the changed problem has no optimum, if that is known. */
  record Ending(Outcome outcome, @Nullable Problem problem, @Nullable Verdict proof) {}

  Ending run(Datum datum, double value, Budget budget);

  /** Tries nothing. */
  static Retrial none() {
    return (datum, value, budget) -> new Ending(Outcome.UNKNOWN, null, null);
  }

  /** A trial passes if the statements before {@code solve} run without an error. */
  static Retrial building(Rebuild rebuild) {
    return (datum, value, budget) -> {
      Problem problem = rebuild.with(datum, value, budget).orElse(null);
      Outcome without = budget.isSpent() ? Outcome.UNKNOWN : Outcome.FAILED;
      return new Ending(problem == null ? without : Outcome.PASSED, problem, null);
    };
  }

  /** A trial passes if the model has an optimum. */
  static Retrial solving(Rebuild rebuild, EngineChoice engine) {
    return (datum, value, budget) -> {
      Ending built = building(rebuild).run(datum, value, budget);
      Problem problem = built.problem;
      if (problem == null) {
        return built;
      }
      try {
        SolveResult result =
            Solver.solve(
                withLeastWork(problem),
                SolveOptions.defaults()
                    .withEngine(engine)
                    .withGap(ANY_GAP)
                    .withCancellation(budget::isSpent));
        Status status = result.status();
        Outcome without =
            status == Status.INFEASIBLE || status == Status.UNBOUNDED
                ? Outcome.FAILED
                : Outcome.UNKNOWN;
        return new Ending(
            status == Status.OPTIMAL ? Outcome.PASSED : without,
            problem,
            result.proof().orElse(null));
      } catch (SolveException unsolved) {
        return new Ending(Outcome.UNKNOWN, problem, null);
      }
    };
  }

  /** Where the bounds alone limit the objective, feasibility settles that there is an optimum. */
  private static Problem withLeastWork(Problem problem) {
    boolean isBounded =
        IntStream.range(0, problem.columns())
            .allMatch(
                j -> {
                  double cost = problem.sense().sign() * problem.cost(j);
                  return cost == 0
                      || Double.isFinite(
                          cost > 0 ? problem.columnLower(j) : problem.columnUpper(j));
                });
    return isBounded
        ? problem.withObjective(
            new Objective("none", problem.sense(), new double[problem.columns()], 0))
        : problem;
  }
}
