package dev.taut.runtime.branch;

import dev.taut.runtime.branch.node.Relaxation;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.simplex.LpStatus;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Picks a split by its pseudocosts, and tries its branches out while those are not reliable. */
final class Brancher {
  private static final int LOOKAHEAD = 6;
  private static final int TRIAL_ITERATIONS = 60;
  private static final long FREE_WORK = 20_000;

  private final Relaxation relaxation;
  private final Incumbent incumbent;
  private final Pseudocosts pseudocosts;
  private long work;

  /** What to do with a node. */
  enum Action {
    BRANCH,
    /** Only the down branch can hold a better solution. */
    GO_DOWN,
    GO_UP,
    PRUNE
  }

  record Decision(Action action, Split split) {}

  private record Scored(Split split, double score) {}

  Brancher(Relaxation relaxation, Incumbent incumbent, Pseudocosts pseudocosts) {
    this.relaxation = relaxation;
    this.incumbent = incumbent;
    this.pseudocosts = pseudocosts;
  }

  /** Decides among the splits of the LP's optimum, and leaves the LP as it was. */
  Decision decide(List<Split> splits, double objective) {
    List<Scored> ranked = new ArrayList<>(splits.size());
    for (Split split : splits) {
      ranked.add(new Scored(split, pseudocosts.score(split)));
    }
    ranked.sort(Comparator.comparingDouble(scored -> -scored.score));
    boolean affordable = work < FREE_WORK + relaxation.work() / 3;
    Scored best = new Scored(ranked.get(0).split, -1);
    int mark = -1;
    int misses = 0;
    for (int k = 0; k < ranked.size() && misses < LOOKAHEAD; k++) {
      Scored candidate = ranked.get(k);
      Split split = candidate.split;
      if (affordable ? !pseudocosts.isReliable(split) : !pseudocosts.isKnown(split)) {
        mark = mark < 0 ? relaxation.mark() : mark;
        double down = trial(split, false, objective, mark);
        double up = trial(split, true, objective, mark);
        if (Double.isInfinite(down)) {
          return new Decision(Double.isInfinite(up) ? Action.PRUNE : Action.GO_UP, split);
        }
        if (Double.isInfinite(up)) {
          return new Decision(Action.GO_DOWN, split);
        }
        candidate = new Scored(split, pseudocosts.score(down, up));
      }
      misses = candidate.score > best.score ? 0 : misses + 1;
      best = candidate.score > best.score ? candidate : best;
    }
    return new Decision(Action.BRANCH, best.split);
  }

  /** How much a branch raises the bound; infinite if it holds no better solution. */
  private double trial(Split split, boolean up, double objective, int mark) {
    long before = relaxation.work();
    LpStatus status =
        split.impose(relaxation.domain(), up)
            ? relaxation.solve(TRIAL_ITERATIONS, incumbent.cutoff())
            : LpStatus.INFEASIBLE;
    double gain = Double.POSITIVE_INFINITY;
    if (status != LpStatus.INFEASIBLE) {
      double value = relaxation.simplex().objective();
      pseudocosts.observe(split, up, value - objective);
      if (status == LpStatus.OPTIMAL && !incumbent.wouldExclude(value)) {
        offerIfSolution();
      }
      boolean closed =
          status == LpStatus.CUT_OFF || (status == LpStatus.OPTIMAL && incumbent.excludes(value));
      gain = closed ? gain : Math.max(0, value - objective);
    }
    relaxation.rewind(mark);
    work += relaxation.work() - before;
    return gain;
  }

  private void offerIfSolution() {
    double[] values = relaxation.simplex().values();
    if (Split.at(relaxation.problem(), relaxation.domain(), values, Tolerances.INTEGRALITY)
        .isEmpty()) {
      incumbent.offer(values);
    }
  }
}
