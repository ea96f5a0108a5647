package dev.taut.runtime.simplex;

import dev.taut.runtime.problem.Budget;

/** Counts iterations, and says when a solve must stop. */
final class Allowance {
  private static final int STEPS_BETWEEN_LOOKS = 16;

  long iterations;
  private Budget budget = Budget.UNLIMITED;
  private long lastIteration;
  private int steps;

  void start(Budget newBudget, long maxIterations) {
    budget = newBudget;
    lastIteration = iterations + Math.min(maxIterations, Long.MAX_VALUE - iterations);
    steps = 0;
  }

  boolean isSpent() {
    return iterations >= lastIteration || (steps++ % STEPS_BETWEEN_LOOKS == 0 && budget.isSpent());
  }
}
