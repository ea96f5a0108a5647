package dev.taut.runtime.analysis.quick;

import dev.taut.runtime.problem.Budget;
import dev.taut.runtime.problem.Problem;

/**
 * A limit on work that grows in step with the problem, so that results do not depend on a clock.
 */
final class Effort {
  private static final long BASE = 1_000_000;
  private static final long PER_ENTRY = 30;
  private static final long BETWEEN_LOOKS = 20_000;

  private final Budget budget;
  private long left;
  private long nextLook;

  Effort(Problem problem, Budget budget) {
    this.budget = budget;
    left = BASE + PER_ENTRY * (problem.rows() + (long) problem.byRow().nonzeros());
    nextLook = left;
  }

  /** Books the work, and tells whether more may follow. */
  boolean spend(long work) {
    left -= work;
    if (left <= nextLook && left > 0) {
      nextLook = left - BETWEEN_LOOKS;
      left = budget.isSpent() ? 0 : left;
    }
    return left > 0;
  }
}
