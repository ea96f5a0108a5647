package dev.taut.runtime.branch;

/** How much each column's or set's branches have raised the bound so far, by the distance. */
final class Pseudocosts {
  private static final int RELIABLE = 4;
  private static final double LEAST_DISTANCE = 1e-3;

  private final double[] sums;
  private final int[] counts;
  private double total;
  private long observations;

  Pseudocosts(int ids) {
    sums = new double[2 * ids];
    counts = new int[2 * ids];
  }

  void observe(Split split, boolean up, double gain) {
    double rate = Math.max(0, gain) / Math.max(LEAST_DISTANCE, split.distance(up));
    if (Double.isFinite(rate)) {
      sums[slot(split, up)] += rate;
      counts[slot(split, up)]++;
      total += rate;
      observations++;
    }
  }

  boolean isReliable(Split split) {
    return Math.min(counts[slot(split, false)], counts[slot(split, true)]) >= RELIABLE;
  }

  boolean isKnown(Split split) {
    return counts[slot(split, false)] + counts[slot(split, true)] > 0;
  }

  double expectedGain(Split split, boolean up) {
    int slot = slot(split, up);
    return split.distance(up) * (counts[slot] > 0 ? sums[slot] / counts[slot] : meanRate());
  }

  double score(Split split) {
    return score(expectedGain(split, false), expectedGain(split, true));
  }

  /** The product rule, which favours splits that raise both branches. */
  double score(double downGain, double upGain) {
    double least = 1e-6 * (1e-3 + meanRate());
    return Math.max(least, downGain) * Math.max(least, upGain);
  }

  private double meanRate() {
    return observations == 0 ? 1 : total / observations;
  }

  private static int slot(Split split, boolean up) {
    return 2 * split.id() + (up ? 1 : 0);
  }
}
