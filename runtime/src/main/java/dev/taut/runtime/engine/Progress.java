package dev.taut.runtime.engine;

import java.util.OptionalDouble;

/**
 * The state of a running solve.
 *
 * @param seconds the time since the solve began
 * @param nodes the nodes of branch and bound so far
 * @param best the objective of the best solution so far
 * @param bound the proved limit of the objective
 */
public record Progress(double seconds, long nodes, OptionalDouble best, OptionalDouble bound) {

  /** The distance between the best solution and the bound, relative to the former. */
  public OptionalDouble gap() {
    return gap(best, bound);
  }

  static OptionalDouble gap(OptionalDouble best, OptionalDouble bound) {
    if (best.isEmpty() || bound.isEmpty()) {
      return OptionalDouble.empty();
    }
    double distance = Math.abs(best.getAsDouble() - bound.getAsDouble());
    return ifFinite(distance == 0 ? 0 : distance / Math.abs(best.getAsDouble()));
  }

  static OptionalDouble ifFinite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
