package dev.taut.runtime.branch.node;

import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.IndexQueue;
import dev.taut.runtime.problem.Problem;
import dev.taut.runtime.simplex.LpStatus;
import dev.taut.runtime.simplex.Simplex;
import org.jspecify.annotations.Nullable;

/** The LP of the present node of a minimisation. It follows the changes of the domain. */
public final class Relaxation {
  /** Setting a solve up costs about as much as so many iterations. */
  private static final int WORK_PER_SOLVE = 4;

  private final Problem problem;
  private final Domain domain;
  private final Simplex simplex;
  private final Budget budget;
  private final @Nullable NodePresolve presolve;
  private final IndexQueue changed;

  /** Integers and members of sets. Implied bounds on the others would only add degeneracy. */
  private final boolean[] discrete;

  private long solves;

  public Relaxation(Problem problem, NodeTests tests, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    domain = new Domain(problem);
    simplex = new Simplex(problem);
    presolve = tests == NodeTests.NONE ? null : new NodePresolve(problem, domain, tests);
    changed = new IndexQueue(problem.columns());
    discrete = new boolean[problem.columns()];

    for (int column = 0; column < discrete.length; column++) {
      discrete[column] = problem.isInteger(column) || domain.memberships().count(column) > 0;
      noteChange(column);
    }
    domain.observe((column, oldLower, oldUpper) -> noteChange(column));
  }

  public Problem problem() {
    return problem;
  }

  public Domain domain() {
    return domain;
  }

  public Simplex simplex() {
    return simplex;
  }

  public Budget budget() {
    return budget;
  }

  /** The lower bound that the LP has for a column. */
  public double lower(int column) {
    return discrete[column] ? domain.lower(column) : problem.columnLower(column);
  }

  /** The upper bound that the LP has for a column. */
  public double upper(int column) {
    return discrete[column] ? domain.upper(column) : problem.columnUpper(column);
  }

  /** Presolves the node, if that is switched on, and returns false if it is infeasible. */
  public boolean presolve() {
    return presolve == null || presolve.run();
  }

  /** Presolves the node and solves its LP. */
  public LpStatus solve(long maxIterations, double cutoff) {
    if (presolve != null) {
      presolve.limitObjective(cutoff - problem.objectiveConstant());
    }
    if (!presolve()) {
      return LpStatus.INFEASIBLE;
    }
    passBounds();
    solves++;
    return simplex.solve(budget, maxIterations, cutoff);
  }

  /** Remembers the node before trials, and returns what {@link #rewind} needs. */
  public int mark() {
    passBounds();
    simplex.mark();
    return domain.mark();
  }

  /** Undoes the trials since the last mark. */
  public void rewind(int mark) {
    domain.undoTo(mark);
    passBounds();
    simplex.rewind();
  }

  /** The effort so far, in iterations. Unlike time, it is the same in every run. */
  public long work() {
    return simplex.iterations() + WORK_PER_SOLVE * solves;
  }

  /** Hands the bounds that changed to the simplex. */
  public void passBounds() {
    while (!changed.isEmpty()) {
      int column = changed.poll();
      simplex.setColumnBounds(column, domain.lower(column), domain.upper(column));
    }
  }

  private void noteChange(int column) {
    if (discrete[column]) {
      changed.add(column);
    }
  }
}
