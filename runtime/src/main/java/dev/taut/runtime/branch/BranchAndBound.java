package dev.taut.runtime.branch;

import dev.taut.runtime.branch.node.NodeTests;
import dev.taut.runtime.presolve.Method;
import dev.taut.runtime.presolve.Presolved;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Objective;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Sense;
import dev.taut.runtime.problem.Status;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Solves a problem with integers or sets, by a search that restarts when it has fixed much. */
public final class BranchAndBound {
  private static final int MAX_RESTARTS = 6;

  private final int sign;
  private final Problem problem;
  private final Settings settings;
  private final Incumbent best;
  private @Nullable Search running;
  private double earlierBound = Double.NEGATIVE_INFINITY;
  private long earlierNodes;
  private long earlierIterations;

  /**
   * How to search.
   *
   * @param gap the share of the objective by which a solution called optimal may miss
   * @param method how to presolve for restarts and heuristics
   */
  public record Settings(double gap, NodeTests nodeTests, Method method) {}

  public BranchAndBound(Problem original, Settings settings) {
    this.settings = settings;
    sign = original.sense().sign();
    double[] costs = new double[original.columns()];
    Arrays.setAll(costs, column -> original.sense().sign() * original.cost(column));
    double constant = sign * original.objectiveConstant();
    problem =
        original.withObjective(
            new Objective(original.objectiveName(), Sense.MINIMIZE, costs, constant));
    best = new Incumbent(problem, settings.gap(), Double.POSITIVE_INFINITY, values -> true);
  }

  /**
   * Searches, once. The budget may ask this object how far it is. If it ends as at a limit with
   * budget to spare, rounding errors kept it from settling some node.
   */
  public Status solve(Budget budget) {
    if (search(problem, best, 0, budget) == Search.Ending.UNBOUNDED) {
      return Status.UNBOUNDED;
    }
    double bound = openBound();
    if (best.values() == null) {
      return bound == Double.POSITIVE_INFINITY ? Status.INFEASIBLE : Status.LIMIT;
    }
    return best.wouldExclude(bound) ? Status.OPTIMAL : Status.FEASIBLE;
  }

  /** The best solution so far. */
  public double @Nullable [] values() {
    return best.values();
  }

  /** The objective of the best solution so far; infinite if there is none. */
  public double objective() {
    return sign * best.objective();
  }

  /** The limit of the objective that is proved so far. */
  public double bound() {
    return sign * Math.min(best.provedBound(), openBound());
  }

  public long nodes() {
    return earlierNodes + (running == null ? 0 : running.nodes());
  }

  public long iterations() {
    return earlierIterations + (running == null ? 0 : running.iterations());
  }

  private double openBound() {
    return running == null ? earlierBound : Math.max(earlierBound, running.openBound());
  }

  private Search.Ending search(Problem part, Incumbent incumbent, int restarts, Budget budget) {
    boolean restartable = restarts < MAX_RESTARTS && settings.method() != Method.NONE;
    Search.Role role = restartable ? Search.Role.RESTARTABLE : Search.Role.MAIN;
    Search search = new Search(part, incumbent, settings, role, budget);
    running = search;
    Search.Ending ending = search.run(Long.MAX_VALUE);
    if (ending != Search.Ending.RESTART) {
      return ending;
    }
    earlierBound = openBound();
    earlierNodes = nodes();
    earlierIterations = iterations();
    running = null;
    Subproblem rest = new Subproblem(search.relaxation(), settings.method());
    if (rest.outcome() != Presolved.Outcome.REDUCED) {
      // The root's LP had an optimum, so the rest is not unbounded.
      earlierBound = Double.POSITIVE_INFINITY;
      return Search.Ending.EXHAUSTED;
    }
    Incumbent local =
        new Incumbent(
            rest.problem(),
            settings.gap(),
            incumbent.objective(),
            values -> incumbent.offer(rest.lift(values)));
    ending = search(rest.problem(), local, restarts + 1, budget);
    incumbent.noteExcluded(local.provedBound());
    return ending;
  }
}
