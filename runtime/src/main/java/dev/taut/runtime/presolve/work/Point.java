package dev.taut.runtime.presolve.work;

/**
 * A solution on its way back to the original problem, by original index. Prices are those of the
 * minimisation. What has not been restored yet is zero.
 */
public record Point(double[] values, double[] duals, double[] reducedCosts) {

  /** Raises a row's dual, and lowers the reduced costs of the given entries of the row to match. */
  public void raiseDual(int row, SparseVector entries, double step) {
    duals[row] += step;
    entries.addTo(reducedCosts, -step);
  }
}
