package dev.taut.runtime.presolve.work;

/** Ends presolve at once, when a rule has proved that the problem has no optimum. */
public final class NoOptimum extends RuntimeException {
  private final boolean infeasible;

  private NoOptimum(boolean infeasible) {
    super(null, null, false, false);
    this.infeasible = infeasible;
  }

  public static NoOptimum infeasible() {
    return new NoOptimum(true);
  }

  /** From any feasible point the objective improves without end, but there may be none. */
  public static NoOptimum infeasibleOrUnbounded() {
    return new NoOptimum(false);
  }

  public boolean isInfeasible() {
    return infeasible;
  }
}
