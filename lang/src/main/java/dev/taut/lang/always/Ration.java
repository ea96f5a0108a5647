package dev.taut.lang.always;

import java.util.Optional;
import java.util.function.Supplier;

/**
 * Limits the search for proofs, so that it ends soon on any model, and alike on any machine. Work
 * is counted in monomials.
 */
final class Ration {
  private static final int FOR_ONE_ATTEMPT = 1_000;
  private static final int IN_ALL = 20_000;

  private int leftInAll = IN_ALL;
  private int leftInAttempt;

  /** Empty if the work finds nothing, meets something intractable, or uses up its share. */
  <T> Optional<T> attempt(Supplier<Optional<T>> work) {
    leftInAttempt = FOR_ONE_ATTEMPT;
    try {
      return leftInAll > 0 ? work.get() : Optional.empty();
    } catch (Intractable unknown) {
      return Optional.empty();
    }
  }

  void spend(int monomials) {
    leftInAll -= monomials;
    leftInAttempt -= monomials;
    if (leftInAttempt < 0) {
      throw new Intractable();
    }
  }
}
