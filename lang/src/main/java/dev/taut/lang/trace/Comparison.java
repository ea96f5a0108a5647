package dev.taut.lang.trace;

import dev.taut.lang.taut.Relator;
import dev.taut.runtime.problem.Tolerances;
import java.util.Optional;

/** A comparison of two nodes that should hold and does not. */
record Comparison(Tape tape, int left, Relator relation, int right) implements Obstacle {
  @Override
  public boolean isGoneAt(double[] values) {
    double excess = values[left] - values[right];
    // The tape may round otherwise than the model does, so near misses go on to a real trial.
    double room = Tolerances.ROUNDING * Math.abs(values[right]);
    return switch (relation) {
      case BELOW -> excess < 0;
      case ABOVE -> excess > 0;
      case AT_MOST -> excess <= room;
      case AT_LEAST -> excess >= -room;
      case EQUAL -> Math.abs(excess) <= room;
      default -> excess != 0;
    };
  }

  @Override
  public Optional<Size> sizeAt(double[] values) {
    double excess = values[left] - values[right];
    double[] weights = new double[values.length];
    weights[left] += Math.signum(excess);
    weights[right] -= Math.signum(excess);
    tape.sweep(values, weights);
    return Optional.of(new Size(isGoneAt(values) ? 0 : Math.abs(excess), weights));
  }

  @Override
  public long effort() {
    return tape.size() / 100;
  }
}
