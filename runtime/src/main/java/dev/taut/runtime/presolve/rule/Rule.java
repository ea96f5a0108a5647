package dev.taut.runtime.presolve.rule;

import dev.taut.runtime.presolve.work.WorkingProblem;

/**
 * A way to reduce a problem that keeps its optimal value, and keeps it infeasible or unbounded if
 * it was. An instance serves one run. No rule relies on another having run for its soundness.
 */
public sealed interface Rule {

  /** A cheap rule that looks at a row whenever it changes. */
  non-sealed interface OnRow extends Rule {
    void apply(WorkingProblem problem, int row);
  }

  /** A cheap rule that looks at a column whenever it changes. */
  non-sealed interface OnColumn extends Rule {
    void apply(WorkingProblem problem, int column);
  }

  /** A cheap rule that looks at a special ordered set whenever it changes. */
  non-sealed interface OnSet extends Rule {
    void apply(WorkingProblem problem, int set);
  }

  /** A costlier rule that goes over the problem once in each round, within a limit on its work. */
  non-sealed interface Sweep extends Rule {
    void apply(WorkingProblem problem);
  }
}
