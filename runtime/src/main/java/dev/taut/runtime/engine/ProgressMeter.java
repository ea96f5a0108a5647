package dev.taut.runtime.engine;

import dev.taut.runtime.problem.Sense;
import java.util.function.Consumer;

/** Passes an engine's state on to the user's listener, a few times a second. */
final class ProgressMeter {
  private static final double INTERVAL_SECONDS = 0.2;

  private final long start = System.nanoTime();
  private final Consumer<Progress> listener;
  private double lastReport;
  private long nodes;
  private long earlierNodes;
  private int sign;
  private double unit = 1;
  private double best = Double.NaN;
  private double bound = Double.NaN;

  ProgressMeter(Consumer<Progress> listener) {
    this.listener = listener;
  }

  double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  /** From now on, another search goes on with the same problem, and what is known stays known. */
  void carryOn(Sense sense, long nodesSoFar) {
    sign = sense.sign();
    earlierNodes = nodesSoFar;
  }

  void searched(long nodeCount, double bestObjective, double provedBound) {
    nodes = earlierNodes + nodeCount;
    best = sign * best < sign * bestObjective ? best : bestObjective;
    bound = sign * bound > sign * provedBound ? bound : provedBound;
  }

  /** From now on, the reports are about another problem, whose objective has this unit. */
  void startAfresh(double objectiveUnit) {
    unit = objectiveUnit;
    sign = 0;
    earlierNodes = 0;
    searched(0, Double.NaN, Double.NaN);
  }

  /** Reports, if it is time to. */
  void tick() {
    double now = seconds();
    if (now - lastReport >= INTERVAL_SECONDS) {
      lastReport = now;
      listener.accept(
          new Progress(
              now, nodes, Progress.ifFinite(best * unit), Progress.ifFinite(bound * unit)));
    }
  }
}
