package dev.taut.runtime.engine;

import dev.taut.runtime.engine.highs.Highs;
import dev.taut.runtime.engine.highs.HighsLibrary;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.Status;
import dev.taut.runtime.units.Units;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** HiGHS as an engine. Sets reach it as binaries. */
final class HighsEngine implements Engine {
  private final double @Nullable [] start;
  private final String solver;

  /** Takes a solution to start branch and bound from, if there is one. */
  HighsEngine(double @Nullable [] start) {
    this(start, "choose");
  }

  private HighsEngine(double @Nullable [] start, String solver) {
    this.start = start;
    this.solver = solver;
  }

  /** For LPs. Crossover takes its answer to a vertex. */
  static HighsEngine interiorPoint() {
    return new HighsEngine(null, "ipm");
  }

  @Override
  public EngineResult solve(
      Problem problem, SolveOptions options, Budget budget, ProgressMeter meter) {
    SetsAsBinaries binaries = new SetsAsBinaries(problem);
    Optional<String> obstacle = binaries.obstacle();
    if (obstacle.isPresent()) {
      throw SolveException.lackOfSets("HiGHS has no SOS sets", obstacle.get(), options);
    }
    Optional<String> unavailable = HighsLibrary.whyUnavailable();
    if (unavailable.isPresent()) {
      throw SolveException.refusal("HiGHS cannot load: " + unavailable.get());
    }
    Problem stated = binaries.problem();
    Units lifted = Units.lifting(stated, Highs.LEAST_ENTRY);
    EngineResult result = runChecked(lifted.scale(stated), options, new Watch(budget, meter));
    Solution solution = result.solution();
    if (solution == null) {
      return result;
    }
    return problem.sets().isEmpty()
        ? result.with(lifted.restore(solution))
        : result.with(Solution.of(Arrays.copyOf(solution.values(), problem.columns())));
  }

  /**
   * HiGHS's presolve calls some unbounded problems infeasible, so that is checked without costs.
   */
  private EngineResult runChecked(Problem problem, SolveOptions options, Watch watch) {
    EngineResult first = run(problem, options, watch, true);
    if (first.status() != Status.INFEASIBLE || !Feasibility.hasCosts(problem)) {
      return first;
    }
    boolean isFeasible = run(Feasibility.of(problem), options, watch, true).status().hasSolution();
    return isFeasible ? run(problem, options, watch, false) : first;
  }

  private EngineResult run(Problem problem, SolveOptions options, Watch watch, boolean presolves) {
    try (Highs highs = new Highs()) {
      highs.set("presolve", presolves ? "choose" : "off");
      highs.set("solver", solver);
      highs.set("time_limit", Math.max(0, watch.budget.secondsLeft()));
      highs.set("mip_rel_gap", options.gap());
      if (!highs.load(problem)) {
        throw new SolveException("HiGHS cannot take a number of the problem as it is");
      }
      if (start != null) {
        highs.suggest(start);
      }
      Highs.Ending ending = highs.run(watch);
      watch.rethrow();
      return switch (ending) {
        case OPTIMAL -> result(highs, problem, Status.OPTIMAL);
        case INFEASIBLE -> result(highs, problem, Status.INFEASIBLE);
        case STOPPED ->
            result(highs, problem, highs.hasFeasiblePoint() ? Status.FEASIBLE : Status.LIMIT);
        case UNBOUNDED, INFEASIBLE_OR_UNBOUNDED ->
            Feasibility.hasCosts(problem)
                ? run(Feasibility.of(problem), options, watch, true).asInfeasibleOrUnbounded()
                : result(highs, problem, Status.INFEASIBLE);
        case FAILED -> throw new SolveException("HiGHS ran into numerical trouble");
      };
    }
  }

  private static EngineResult result(Highs highs, Problem problem, Status status) {
    boolean linear = problem.isLinearProgram();
    return new EngineResult(
        EngineChoice.HIGHS,
        status,
        status.hasSolution() ? highs.solution(linear && status == Status.OPTIMAL) : null,
        linear || status == Status.INFEASIBLE ? Double.NaN : highs.bound(),
        highs.iterations(),
        highs.nodes());
  }

  /** Carries an exception from the user's hooks around the native frames. */
  private static final class Watch implements Highs.Watcher {
    private final Budget budget;
    private final ProgressMeter meter;
    private @Nullable RuntimeException thrown;

    Watch(Budget budget, ProgressMeter meter) {
      this.budget = budget;
      this.meter = meter;
    }

    @Override
    public boolean shouldStop() {
      try {
        return thrown != null || budget.isSpent();
      } catch (RuntimeException e) {
        thrown = e;
        return true;
      }
    }

    @Override
    public void searched(long nodes, double best, double bound) {
      meter.searched(nodes, best, bound);
    }

    void rethrow() {
      if (thrown != null) {
        throw thrown;
      }
    }
  }
}
