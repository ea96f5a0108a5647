package dev.taut.lang.trace;

import dev.taut.runtime.analysis.proof.Verdict;
import dev.taut.runtime.problem.Problem;
import java.util.Optional;

/**
 * What keeps a model from an optimum, on a tape: a conflict, a ray or a failed check. It can tell
 * cheaply what other data would do to it.
 */
interface Obstacle {
  /** How large the obstacle is, and the derivative of that in each node. */
  record Size(double amount, double[] derivatives) {}

  Tape tape();

  /** Whether it is gone when the nodes have these values. The model may still have another. */
  boolean isGoneAt(double[] values);

  /** Empty where it has no size that moves smoothly with the data. */
  Optional<Size> sizeAt(double[] values);

  /** The work of one look at it, in nonzeros. */
  long effort();

  /** Takes in why a changed model has no optimum either, and tells whether that was news. */
  default boolean learn(Problem changed, Verdict proof) {
    return false;
  }
}
