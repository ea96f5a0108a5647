package dev.taut.runtime.engine;

import dev.taut.runtime.engine.highs.HighsLibrary;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Solution;
import dev.taut.runtime.problem.SosSet;
import dev.taut.runtime.problem.Status;
import java.util.stream.IntStream;

/**
 * Picks the engine that is likely to be fastest, and turns to the other if it fails. The choice
 * rests on sizes and counts of work, never on the clock. So, but for the race on a long LP, every
 * run gives the same answer. The engines benchmark measures what the limits come from.
 */
final class AutoEngine implements Engine {
  /**
   * Up to so many nonzeros, the built-in simplex is done by the time HiGHS has loaded and solved.
   */
  private static final int SMALL_LP = 20_000;

  /** Up to so many nonzeros, the built-in search has a try before HiGHS. */
  private static final int SMALL_MIP = 100_000;

  /** The try's iterations times the cost of one, in nonzeros. This is about two seconds. */
  private static final double TRIAL_EFFORT = 6e8;

  private static final int ITERATION_OVERHEAD = 4000;

  @Override
  public EngineResult solve(
      Problem problem, SolveOptions options, Budget budget, ProgressMeter meter) {
    Engine builtin = new BuiltinEngine(Long.MAX_VALUE);
    Engine highs = new HighsEngine(null);
    int nonzeros = problem.size().nonzeros();
    if (new SetsAsBinaries(problem).obstacle().isPresent()) {
      return builtin.solve(problem, options, budget, meter);
    }
    Engine chosen;
    if (problem.isLinearProgram() ? nonzeros <= SMALL_LP : isMostlySets(problem)) {
      chosen = builtin.orElse(highs);
    } else if (!problem.isLinearProgram() && nonzeros <= SMALL_MIP) {
      Engine inTurn = AutoEngine::tryThenHandOver;
      chosen = inTurn.orElse(highs);
    } else {
      Engine large = problem.isLinearProgram() ? new RacingEngine() : highs;
      chosen = HighsLibrary.whyUnavailable().isPresent() ? builtin : large.orElse(builtin);
    }
    return chosen.solve(problem, options, budget, meter);
  }

  /** Most small problems are easy, and the built-in search wins on those. HiGHS gets the rest. */
  private static EngineResult tryThenHandOver(
      Problem problem, SolveOptions options, Budget budget, ProgressMeter meter) {
    long iterations = (long) (TRIAL_EFFORT / (problem.size().nonzeros() + ITERATION_OVERHEAD));
    EngineResult first = new BuiltinEngine(iterations).solve(problem, options, budget, meter);
    if ((first.status() != Status.FEASIBLE && first.status() != Status.LIMIT) || budget.isSpent()) {
      return first;
    }
    Solution start = first.solution();
    Engine builtin = new BuiltinEngine(Long.MAX_VALUE);
    Engine next =
        HighsLibrary.whyUnavailable().isPresent()
            ? builtin
            : new HighsEngine(start == null ? null : start.values()).orElse(builtin);
    meter.carryOn(problem.sense(), first.nodes());
    return next.solve(problem, options, budget, meter).after(first, problem);
  }

  /** Whether the sets would need more binaries than the problem has integers of its own. */
  private static boolean isMostlySets(Problem problem) {
    long binaries = 0;
    for (SosSet set : problem.sets()) {
      for (int position = 0; position < set.size(); position++) {
        boolean choice = set.type() == 1 && problem.isInteger(set.column(position));
        binaries += choice ? 0 : 1;
      }
    }
    return binaries > IntStream.range(0, problem.columns()).filter(problem::isInteger).count();
  }
}
