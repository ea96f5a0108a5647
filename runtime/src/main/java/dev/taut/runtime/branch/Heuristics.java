package dev.taut.runtime.branch;

import dev.taut.runtime.branch.node.Relaxation;
import dev.taut.runtime.presolve.Presolved;

/** Runs the dives and the searches of neighbourhoods, within a share of all the work. */
final class Heuristics {
  private static final double DIVING_SHARE = 0.05;
  private static final double NEIGHBOURHOOD_SHARE = 0.1;
  private static final double LEAST_SETTLED = 0.4;
  private static final long LEAST_WORK = 1000;

  /** Presolving a neighbourhood costs about as much as so many iterations. */
  private static final long SETUP_WORK = 500;

  private final Relaxation relaxation;
  private final Incumbent incumbent;
  private final BranchAndBound.Settings settings;
  private final Diving diving;
  private final boolean nested;
  private long divingWork;
  private long neighbourhoodWork;
  private long iterations;
  private int searches;
  private int successes;

  /** If nested, it belongs to the search of a neighbourhood, and only dives. */
  Heuristics(
      Relaxation relaxation,
      Incumbent incumbent,
      Diving diving,
      BranchAndBound.Settings settings,
      boolean nested) {
    this.relaxation = relaxation;
    this.incumbent = incumbent;
    this.diving = diving;
    this.settings = settings;
    this.nested = nested;
  }

  /** The iterations that ran on other LPs than the search's own. */
  long iterations() {
    return iterations;
  }

  /** A first dive, while the LP has no cuts and is quick. */
  void runBeforeCuts() {
    dive();
  }

  void runAtRoot() {
    double bound = relaxation.simplex().objective();
    dive();
    if (!nested && !incumbent.wouldExclude(bound)) {
      searchAround(relaxation.simplex().values());
    }
    double[] best = incumbent.values();
    if (!nested && best != null && !incumbent.wouldExclude(bound)) {
      searchAround(best);
    }
  }

  /** Does what is due, from the optimum of a node's LP, and leaves the LP as it was. */
  void runAtNode() {
    double urgency = Double.isFinite(incumbent.objective()) ? 1 : 4;
    if (divingWork < urgency * DIVING_SHARE * relaxation.work()) {
      dive();
    }
    double share = NEIGHBOURHOOD_SHARE * (2.0 + 4 * successes) / (2 + searches);
    if (!nested && neighbourhoodWork < Math.max(0.02, share) * relaxation.work()) {
      double[] best = incumbent.values();
      searchAround(best == null || searches % 4 == 3 ? relaxation.simplex().values() : best);
    }
  }

  private void dive() {
    long before = relaxation.work();
    diving.dive(Math.max(LEAST_WORK + 4L * relaxation.problem().rows(), before / 20));
    divingWork += relaxation.work() - before + 1;
  }

  private void searchAround(double[] guide) {
    double before = incumbent.objective();
    double[] values = relaxation.simplex().values();
    int mark = relaxation.domain().mark();
    double settled = Neighbourhood.impose(relaxation.problem(), relaxation.domain(), values, guide);
    neighbourhoodWork += SETUP_WORK / 10;
    if (settled >= LEAST_SETTLED && relaxation.presolve()) {
      search(new Subproblem(relaxation, settings.method()));
      searches++;
      successes += incumbent.objective() < before ? 1 : 0;
    }
    relaxation.domain().undoTo(mark);
  }

  private void search(Subproblem part) {
    neighbourhoodWork += SETUP_WORK;
    if (part.outcome() != Presolved.Outcome.REDUCED) {
      return;
    }
    Incumbent local =
        new Incumbent(
            part.problem(),
            settings.gap(),
            incumbent.objective(),
            values -> incumbent.offer(part.lift(values)));
    Search search =
        new Search(part.problem(), local, settings, Search.Role.NESTED, relaxation.budget());
    search.run(5 * LEAST_WORK + relaxation.work() / 20);
    neighbourhoodWork += search.relaxation().work() / 2;
    iterations += search.iterations();
  }
}
