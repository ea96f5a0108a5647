package dev.taut.runtime.branch;

import dev.taut.runtime.branch.cut.RootCuts;
import dev.taut.runtime.branch.node.Domain;
import dev.taut.runtime.branch.node.Relaxation;
import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.problem.Tolerances;
import dev.taut.runtime.simplex.LpStatus;
import dev.taut.runtime.simplex.Simplex;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One tree of branch and bound for a minimisation: best bound first, with plunges. */
final class Search {
  private static final int MAX_CUT_ROUNDS = 60;
  private static final int NESTED_CUT_ROUNDS = 5;
  private static final int STALLED_ROUNDS = 3;

  /** A plunge goes on within this share of the way from the best bound to the best solution. */
  private static final double PLUNGE_REACH = 0.4;

  /** With this share of the integers fixed at the root, presolving again pays. */
  private static final double RESTART_SHARE = 0.2;

  private static final int LAST_NODE_TO_RESTART = 2000;

  private final Problem problem;
  private final Incumbent incumbent;
  private final Relaxation relaxation;
  private final Domain domain;
  private final Simplex simplex;
  private final Pseudocosts pseudocosts;
  private final Brancher brancher;
  private final Heuristics heuristics;
  private final ActivePath path;
  private final OpenNodes open;
  private final Role role;
  private @Nullable ReducedCosts rootCosts;
  private double rootCostsUsedAt = Double.POSITIVE_INFINITY;
  private @Nullable Node current;
  private @Nullable Ending ending;
  private double leastUnsolved = Double.POSITIVE_INFINITY;
  private long nodes;

  /** Why a search is run. */
  enum Role {
    MAIN,
    /** As the main one, but it may end by asking for a restart. */
    RESTARTABLE,
    /** As a heuristic within another. */
    NESTED
  }

  enum Ending {
    /** The tree is done. */
    EXHAUSTED,
    UNBOUNDED,
    STOPPED,
    /** The domain is at the root, and so narrow that a new search of it will be faster. */
    RESTART
  }

  Search(
      Problem problem,
      Incumbent incumbent,
      BranchAndBound.Settings settings,
      Role role,
      Budget budget) {
    this.problem = problem;
    this.incumbent = incumbent;
    this.role = role;
    relaxation = new Relaxation(problem, settings.nodeTests(), budget);
    domain = relaxation.domain();
    simplex = relaxation.simplex();
    pseudocosts = new Pseudocosts(problem.columns() + problem.sets().size());
    brancher = new Brancher(relaxation, incumbent, pseudocosts);
    Diving diving = new Diving(relaxation, incumbent, pseudocosts);
    heuristics = new Heuristics(relaxation, incumbent, diving, settings, role == Role.NESTED);
    path = new ActivePath(relaxation);
    open = new OpenNodes(problem.columns() + problem.rows());
  }

  Ending run(long maxWork) {
    Node root = new Node(Double.NEGATIVE_INFINITY);
    current = root;
    int integers = freeIntegers();
    prepareRoot(root);
    while (current != null && ending == null) {
      if (relaxation.work() > maxWork || relaxation.budget().isSpent()) {
        return Ending.STOPPED;
      }
      if (incumbent.objective() < rootCostsUsedAt) {
        if (!tightenRoot()) {
          current = null;
          open.clear();
          break;
        }
        if (role == Role.RESTARTABLE
            && nodes <= LAST_NODE_TO_RESTART
            && !incumbent.wouldExclude(openBound())
            && freeIntegers() < (1 - RESTART_SHARE) * integers) {
          return Ending.RESTART;
        }
      }
      Node child = visit(current);
      if (ending == null) {
        current = child == null ? open.poll() : child;
      }
    }
    return ending == null ? Ending.EXHAUSTED : ending;
  }

  Relaxation relaxation() {
    return relaxation;
  }

  long nodes() {
    return nodes;
  }

  long iterations() {
    return simplex.iterations() + heuristics.iterations();
  }

  /** The least bound of the nodes that wait, and of those whose LP could not be solved. */
  double openBound() {
    double least = Math.min(leastUnsolved, open.leastBound());
    return incumbent.roundUp(current == null ? least : Math.min(least, current.bound));
  }

  /** Raises the root's bound with cuts, and looks for first solutions. */
  private void prepareRoot(Node root) {
    if (!solveRoot(root)) {
      return;
    }
    heuristics.runBeforeCuts();
    RootCuts cuts = new RootCuts(relaxation);
    double first = root.bound;
    int rounds = role == Role.NESTED ? NESTED_CUT_ROUNDS : MAX_CUT_ROUNDS;
    for (int stalled = 0; rounds > 0 && stalled < STALLED_ROUNDS; rounds--) {
      double before = root.bound;
      if (incumbent.wouldExclude(before) || !cuts.addRound()) {
        break;
      }
      if (!solveRoot(root)) {
        return;
      }
      double noise = Tolerances.EQUALITY * (1 + Math.abs(first));
      stalled = root.bound - before > 0.005 * (root.bound - first) + noise ? 0 : stalled + 1;
    }
    if (root.bound - first <= Tolerances.EQUALITY * (1 + Math.abs(first))) {
      cuts.removeAllCuts();
    } else {
      cuts.removeSlackCuts();
    }
    if (solveRoot(root)) {
      rootCosts = new ReducedCosts(relaxation);
      heuristics.runAtRoot();
    }
  }

  /** Whether the root has an optimum that is worth more work. Its visit settles the other cases. */
  private boolean solveRoot(Node root) {
    if (!relaxation.presolve()) {
      current = null;
      return false;
    }
    if (relaxation.solve(Long.MAX_VALUE, incumbent.cutoff()) != LpStatus.OPTIMAL) {
      return false;
    }
    root.bound = Math.max(root.bound, simplex.objective());
    return !incumbent.wouldExclude(root.bound)
        && !Split.at(problem, domain, simplex.values(), Tolerances.INTEGRALITY).isEmpty();
  }

  /** Fixes for the whole tree what a better solution allows. Returns false if nothing is left. */
  private boolean tightenRoot() {
    rootCostsUsedAt = incumbent.objective();
    path.retreatTo(0);
    return rootCosts == null || (rootCosts.tighten(domain, incumbent) && relaxation.presolve());
  }

  private int freeIntegers() {
    int count = 0;
    for (int column = 0; column < problem.columns(); column++) {
      count += domain.isInteger(column) && !domain.isFixed(column) ? 1 : 0;
    }
    return count;
  }

  /** Solves a node, and returns the child to plunge into, if any. */
  private @Nullable Node visit(Node node) {
    if (incumbent.excludes(node.bound) || !path.enter(node)) {
      return null;
    }
    nodes++;
    boolean jumped = node.basis != null;
    if (node.basis != null) {
      relaxation.passBounds();
      simplex.setBasis(node.basis);
      node.basis = null;
    }
    int mark = domain.mark();
    for (boolean first = true; ; first = false) {
      LpStatus status = solve(node, first);
      if (status == LpStatus.UNBOUNDED) {
        divideUnbounded(node);
      }
      if (status != LpStatus.OPTIMAL) {
        return null;
      }
      double objective = simplex.objective();
      List<Split> splits = splitsOrSolution(node);
      if (!splits.isEmpty() && first && jumped) {
        heuristics.runAtNode();
      }
      if (splits.isEmpty() || incumbent.excludes(node.bound)) {
        return null;
      }
      if (Double.isFinite(incumbent.objective())) {
        new ReducedCosts(relaxation).tighten(domain, incumbent);
        if (!relaxation.presolve()) {
          return null;
        }
      }
      Brancher.Decision decision = brancher.decide(splits, objective);
      if (decision.action() == Brancher.Action.BRANCH) {
        node.deductions = node.depth > 0 && domain.mark() > mark ? domain.changesSince(mark) : null;
        return branch(node, decision.split());
      }
      if (decision.action() == Brancher.Action.PRUNE
          || !decision.split().impose(domain, decision.action() == Brancher.Action.GO_UP)) {
        return null;
      }
    }
  }

  private LpStatus solve(Node node, boolean first) {
    LpStatus status = relaxation.solve(Long.MAX_VALUE, incumbent.cutoff());
    if (first && node.split != null && (status == LpStatus.OPTIMAL || status == LpStatus.CUT_OFF)) {
      pseudocosts.observe(node.split, node.up, simplex.objective() - node.bound);
    }
    if (status == LpStatus.STOPPED) {
      ending = Ending.STOPPED;
    } else if (status == LpStatus.FAILED) {
      leastUnsolved = Math.min(leastUnsolved, node.bound);
    } else if (status == LpStatus.OPTIMAL) {
      node.bound = Math.max(node.bound, simplex.objective());
      return incumbent.excludes(node.bound) ? LpStatus.CUT_OFF : status;
    }
    return status;
  }

  /** The splits of the LP's optimum. If there are none, the node needs no more work. */
  private List<Split> splitsOrSolution(Node node) {
    double[] values = simplex.values();
    List<Split> splits = Split.at(problem, domain, values, Tolerances.INTEGRALITY);
    if (!splits.isEmpty()) {
      return splits;
    }
    boolean accepted = incumbent.offer(values);
    if (accepted && incumbent.excludes(node.bound)) {
      return splits;
    }
    // Rounding broke a row or cost too much, as when a big-M leans on a binary of 1e-7.
    splits = Split.at(problem, domain, values, 0);
    if (splits.isEmpty() && !accepted) {
      leastUnsolved = Math.min(leastUnsolved, node.bound);
    }
    return splits;
  }

  /**
   * A whole point and a ray that keep the sets together prove the problem unbounded. Short of that,
   * splits on what they break.
   */
  private void divideUnbounded(Node node) {
    double[] values = simplex.values();
    double[] ray = simplex.unboundedRay();
    List<Split> splits = Split.at(problem, domain, values, Tolerances.INTEGRALITY);
    if (splits.isEmpty()) {
      for (int column = 0; column < ray.length; column++) {
        boolean moves = Math.abs(ray[column]) > Tolerances.SIMPLEX_SINGULAR;
        values[column] = moves ? Math.rint(Math.abs(values[column])) + 1 : values[column];
      }
      splits = Split.at(problem, domain, values, Tolerances.INTEGRALITY);
    }
    if (splits.isEmpty()) {
      ending = Ending.UNBOUNDED;
      return;
    }
    Split split = splits.get(splits.size() - 1);
    open.add(new Node(node, split, false));
    open.add(new Node(node, split, true));
  }

  private @Nullable Node branch(Node node, Split split) {
    boolean up =
        split.distance(true) <= (split instanceof Split.OnInteger ? 0.7 : split.distance(false));
    Node preferred = new Node(node, split, up);
    Node other = new Node(node, split, !up);
    other.basis = simplex.basis();
    double least = Math.min(node.bound, open.leastBound());
    boolean plunges =
        open.isFull() || node.bound - least <= PLUNGE_REACH * (incumbent.cutoff() - least);
    open.add(other);
    if (plunges) {
      return preferred;
    }
    preferred.basis = other.basis;
    open.add(preferred);
    return null;
  }
}
