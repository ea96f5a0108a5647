package dev.taut.runtime.engine;

import dev.taut.runtime.presolve.Method;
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

  /** Without presolve, the bounds that are missing may be there. */
  static SolveException lackOfSets(String lack, String obstacle, SolveOptions options) {
    String why = lack + ", and " + obstacle + "; the builtin engine needs none";
    return new SolveException(why, options.method() == Method.NONE);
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
