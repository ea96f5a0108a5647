package dev.taut.runtime.problem;

import dev.taut.runtime.Internal;
import java.util.function.BooleanSupplier;

/** Tells long work when to stop: at a deadline, or when someone cancels it. */
@Internal
@FunctionalInterface
public interface Budget {
  Budget UNLIMITED = () -> Double.POSITIVE_INFINITY;

  /** The seconds left: infinite without a deadline, and zero or less once spent or cancelled. */
  double secondsLeft();

  default boolean isSpent() {
    return secondsLeft() <= 0;
  }

  /** This budget, ending at the latest so many seconds from now. */
  default Budget limitedTo(double seconds) {
    long start = System.nanoTime();
    return () -> Math.min(secondsLeft(), seconds - (System.nanoTime() - start) / 1e9);
  }

  /** This budget, ending as soon as the condition holds. */
  default Budget cancelledWhen(BooleanSupplier cancelled) {
    return () -> cancelled.getAsBoolean() ? 0 : secondsLeft();
  }
}
