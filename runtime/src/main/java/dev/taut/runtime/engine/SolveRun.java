package dev.taut.runtime.engine;

import dev.taut.runtime.engine.highs.HighsLibrary;
import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.presolve.Presolved;
import dev.taut.runtime.presolve.Presolver;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Size;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One call of {@link Solver#solve}: its attempts, and the record of what they took. */
final class SolveRun {
  private final SolveOptions options;
  private final Engine engine;
  private final ProgressMeter meter;
  private final Budget budget;
  private final List<String> notes = new ArrayList<>();
  private Size reduced = new Size(0, 0, 0);
  private double presolveSeconds;

  SolveRun(SolveOptions options, Engine engine) {
    this.engine = engine;
    this.options = options;
    ProgressMeter newMeter = new ProgressMeter(options.listener());
    Budget limits =
        Budget.UNLIMITED.limitedTo(options.timeLimit()).cancelledWhen(options.cancelled());
    meter = newMeter;
    // All long work asks the budget often, which makes it the clock for progress too.
    budget =
        () -> {
          newMeter.tick();
          return limits.secondsLeft();
        };
  }

  SolveResult solve(Problem problem) {
    engine.admit(problem);
    EngineResult answer =
        options.method() == Method.NONE ? solveAsGiven(problem) : solveWithPresolve(problem);
    if (options.engine() == EngineChoice.AUTO) {
      HighsLibrary.knownFailure()
          .ifPresent(
              why -> notes.add("used the builtin engine, because HiGHS cannot load: " + why));
    }
    SolveResult.Effort effort =
        new SolveResult.Effort(
            reduced, presolveSeconds, meter.seconds() - presolveSeconds, List.copyOf(notes));
    return new SolveResult(problem, answer, effort);
  }

  private EngineResult solveWithPresolve(Problem problem) {
    double start = meter.seconds();
    Presolved presolved = Presolver.run(problem, options.method(), budget);
    presolveSeconds += meter.seconds() - start;
    return switch (presolved.outcome()) {
      case INFEASIBLE -> EngineResult.of(Status.INFEASIBLE);
      case INFEASIBLE_OR_UNBOUNDED ->
          Feasibility.hasCosts(problem)
              ? solveWithPresolve(Feasibility.of(problem)).asInfeasibleOrUnbounded()
              : EngineResult.of(Status.INFEASIBLE);
      case REDUCED -> solveReduced(problem, presolved);
    };
  }

  private EngineResult solveReduced(Problem problem, Presolved presolved) {
    try {
      EngineResult answer = runEngine(presolved.reduced(), options.method());
      Solution solution = answer.solution();
      return solution == null
          ? answer
          : checked(problem, answer.with(presolved.postsolve(solution)));
    } catch (SolveException e) {
      if (e.isRefusal()) {
        throw e;
      }
      notes.add("solved again without presolve, because " + e.getMessage());
      return solveAsGiven(problem);
    }
  }

  private EngineResult solveAsGiven(Problem problem) {
    return checked(problem, runEngine(problem, Method.NONE));
  }

  /** The method is how the engine may presolve parts of the problem. */
  private EngineResult runEngine(Problem problem, Method method) {
    reduced = problem.size();
    meter.startAfresh();
    return problem.columns() == 0
        ? withoutColumns(problem)
        : engine.solve(problem, options.withMethod(method), budget, meter);
  }

  private static EngineResult withoutColumns(Problem problem) {
    Solution empty = new Solution(new double[0], new double[problem.rows()], new double[0]);
    return SolutionCheck.fault(problem, empty).isPresent()
        ? EngineResult.of(Status.INFEASIBLE)
        : EngineResult.of(Status.OPTIMAL).with(empty);
  }

  /** The answer, with exact integers where they fit, once it has passed the check. */
  private static EngineResult checked(Problem problem, EngineResult answer) {
    Solution solution = answer.solution();
    if (solution == null) {
      return answer;
    }
    if (!problem.isLinearProgram()) {
      double[] rounded = solution.values();
      for (int column = 0; column < rounded.length; column++) {
        // Adding zero turns a negative zero into a plain one.
        rounded[column] =
            (problem.isInteger(column) ? Math.rint(rounded[column]) : rounded[column]) + 0.0;
      }
      solution = Solution.of(solution.values());
      if (SolutionCheck.fault(problem, Solution.of(rounded)).isEmpty()) {
        return answer.with(Solution.of(rounded));
      }
    }
    Optional<String> fault = SolutionCheck.fault(problem, solution);
    if (fault.isPresent()) {
      throw new SolveException("the solution failed its check: " + fault.get());
    }
    return answer.with(solution);
  }
}
