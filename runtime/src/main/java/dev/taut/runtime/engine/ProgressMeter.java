package dev.taut.runtime.engine;

import java.util.function.Consumer;

/** Passes an engine's state on to the user's listener, a few times a second. */
final class ProgressMeter {
  private static final double INTERVAL_SECONDS = 0.2;

  private final long start = System.nanoTime();
  private final Consumer<Progress> listener;
  private double lastReport;
  private long nodes;
  private double best = Double.NaN;
  private double bound = Double.NaN;

  ProgressMeter(Consumer<Progress> listener) {
    this.listener = listener;
  }

  double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  void searched(long nodeCount, double bestObjective, double provedBound) {
    nodes = nodeCount;
    best = bestObjective;
    bound = provedBound;
  }

  /** Reports, if it is time to. */
  void tick() {
    double now = seconds();
    if (now - lastReport >= INTERVAL_SECONDS) {
      lastReport = now;
      listener.accept(new Progress(now, nodes, Progress.ifFinite(best), Progress.ifFinite(bound)));
    }
  }
}
