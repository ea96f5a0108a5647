package dev.taut.runtime.engine;

import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.presolve.Presolved;
import dev.taut.runtime.presolve.Presolver;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Size;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import dev.taut.runtime.units.Units;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One way through a solve: a choice of units, presolve and engine, and the check at its end. */
final class Attempt {
  /** In plain units, a smaller value or price is what rounding left of a zero. */
  private static final double NOISE = 1e-11;

  /** A search that only confirms an answer may take this long, or as long as the answer did. */
  static final double CONFIRMING_SECONDS = 1;

  private final Units units;
  private final Engine engine;
  private final SolveOptions options;
  private final ProgressMeter meter;
  private Size reduced = new Size(0, 0, 0);
  private double presolveSeconds;
  private boolean sawBigM;

  Attempt(Units units, Engine engine, SolveOptions options, ProgressMeter meter) {
    this.units = units;
    this.engine = engine;
    this.options = options;
    this.meter = meter;
  }

  /**
   * The answer in the problem's own units. A verdict without a solution is only the engine's word.
   *
   * @throws SolveException if the engine fails, or its solution does
   */
  EngineResult solve(Problem problem, Budget budget) {
    double start = meter.seconds();
    Problem scaled = units.scale(problem);
    EngineResult answer = solveScaled(scaled, budget);
    if (answer.solution() != null && !problem.isLinearProgram()) {
      answer = withWholeIntegers(scaled, answer, budget, meter.seconds() - start);
    }
    Solution solution = answer.solution();
    return answer.inUnits(
        solution == null ? null : checked(problem, scaled, solution), units.objective());
  }

  Size reduced() {
    return reduced;
  }

  double presolveSeconds() {
    return presolveSeconds;
  }

  private EngineResult solveScaled(Problem problem, Budget budget) {
    boolean hasBigM = BigM.occursIn(problem);
    if (options.method() == Method.NONE && !hasBigM) {
      return run(problem, budget);
    }
    double start = meter.seconds();
    Presolved presolved =
        hasBigM
            ? Presolver.withTightCoefficients(problem, options.method(), budget)
            : Presolver.inItsUnits(problem, options.method(), budget);
    presolveSeconds += meter.seconds() - start;
    return switch (presolved.outcome()) {
      case INFEASIBLE -> EngineResult.of(Status.INFEASIBLE);
      case INFEASIBLE_OR_UNBOUNDED ->
          Feasibility.hasCosts(problem)
              ? solveScaled(Feasibility.of(problem), budget).asInfeasibleOrUnbounded()
              : EngineResult.of(Status.INFEASIBLE);
      case REDUCED -> {
        EngineResult answer = run(presolved.reduced(), budget);
        Solution solution = answer.solution();
        yield solution == null ? answer : answer.with(presolved.postsolve(solution));
      }
    };
  }

  private EngineResult run(Problem problem, Budget budget) {
    reduced = problem.size();
    sawBigM = BigM.occursIn(problem);
    meter.startAfresh(units.objective());
    if (problem.columns() > 0) {
      return engine.solve(problem, options, budget, meter);
    }
    Solution empty = new Solution(new double[0], new double[problem.rows()], new double[0]);
    return SolutionCheck.fault(problem, empty).isPresent()
        ? EngineResult.of(Status.INFEASIBLE)
        : EngineResult.of(Status.OPTIMAL).with(empty);
  }

  /**
   * Beside a big-M, an integer that is nearly whole can do the work of a whole one, and a search
   * can miss the optimum. But once a solution is known, its objective bounds many columns, and so
   * shrinks the M for a second search.
   */
  private EngineResult withWholeIntegers(
      Problem problem, EngineResult found, Budget budget, double seconds) {
    EngineResult whole = Rounding.of(problem, found, options.gap());
    Solution known = whole.solution();
    boolean leaned = whole.status() != found.status();
    if (known == null || found.status() != Status.OPTIMAL || !(leaned || sawBigM)) {
      return whole;
    }
    Size size = reduced;
    Budget time = leaned ? budget : budget.limitedTo(Math.max(CONFIRMING_SECONDS, seconds));
    EngineResult second;
    try {
      Problem capped = BigM.noWorseThan(problem, problem.objectiveValue(known.values()));
      second = Rounding.of(problem, solveScaled(capped, time), options.gap());
    } catch (SolveException e) {
      second = EngineResult.of(Status.LIMIT);
    }
    reduced = size;
    if (!leaned && !Rounding.beats(problem, second, whole, options.gap())) {
      return whole;
    }
    if (second.status() != Status.OPTIMAL && !budget.isSpent()) {
      throw new SolveException("its optimum does not hold with whole integers");
    }
    return second.after(whole.withoutBound(), problem);
  }

  /** The units of columns are a guess, so a solution must also pass in those of the user. */
  private Solution checked(Problem problem, Problem scaled, Solution solution) {
    Optional<String> fault = SolutionCheck.fault(scaled, solution);
    if (fault.isEmpty() && units.changesColumns()) {
      Units ofRows = Units.ofRows(problem);
      Problem plain = ofRows.scale(problem);
      Solution clean = withoutNoise(solution);
      solution = SolutionCheck.fault(scaled, clean).isEmpty() ? clean : solution;
      fault = SolutionCheck.fault(plain, ofRows.inverse().restore(units.restore(solution)));
    }
    if (fault.isPresent()) {
      throw new SolveException("the solution failed its check: " + fault.get());
    }
    return units.restore(solution);
  }

  private static Solution withoutNoise(Solution solution) {
    double @Nullable [] duals = solution.duals();
    double @Nullable [] reducedCosts = solution.reducedCosts();
    return new Solution(
        withoutNoise(solution.values()),
        duals == null ? null : withoutNoise(duals),
        reducedCosts == null ? null : withoutNoise(reducedCosts));
  }

  private static double[] withoutNoise(double[] numbers) {
    return Arrays.stream(numbers).map(x -> Math.abs(x) < NOISE ? 0 : x).toArray();
  }
}
