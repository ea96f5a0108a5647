package dev.taut.runtime.engine;

import org.jspecify.annotations.Nullable;

/** The chosen engine cannot take the problem, or no answer passed the check against it. */
public final class SolveException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final boolean isRefusal;

  SolveException(String message) {
    this(message, false);
  }

  private SolveException(String message, boolean isRefusal) {
    super(message);
    this.isRefusal = isRefusal;
  }

  /** The engine would refuse the problem all the more without presolve. */
  static SolveException refusal(String message) {
    return new SolveException(message, true);
  }

  static SolveException numericalTrouble(EngineChoice engine) {
    return new SolveException("the " + engine.label() + " engine ran into numerical trouble");
  }

  /** Every route has failed, the first of them in this way. */
  static SolveException defeat(@Nullable SolveException first) {
    return new SolveException(
        "the numbers of this problem defeat Taut, which could confirm no answer"
            + (first == null ? "" : " (" + first.getMessage() + ")"));
  }

  boolean isRefusal() {
    return isRefusal;
  }
}
