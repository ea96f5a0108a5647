package dev.taut.lang.diagnostic;

import dev.taut.runtime.Internal;
import dev.taut.runtime.engine.SolveException;
import dev.taut.runtime.io.InputException;
import java.util.concurrent.CompletionException;

/** Puts whatever was thrown into a finding, so that no user sees a stack trace. */
@Internal
public final class Failures {
  private Failures() {}

  /** The place is used where the failure has none of its own. */
  public static Finding describe(Throwable thrown, Place place) {
    if (thrown instanceof CompletionException && thrown.getCause() != null) {
      return describe(thrown.getCause(), place);
    }
    if (thrown instanceof InputException fault) {
      return Finding.of(fault);
    }
    if (thrown instanceof SolveException) {
      return Finding.of(Code.SOLVER_ERROR, place, String.valueOf(thrown.getMessage()));
    }
    if (thrown instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      return Finding.of(
          Code.LIMIT_EXCEEDED,
          place,
          "out of memory with a heap of "
              + megabytes
              + " MB; to allow more, set TAUT_OPTS=-Xmx"
              + (megabytes / 512 + 1)
              + "g");
    }
    if (System.getenv("TAUT_TRACE") != null) {
      thrown.printStackTrace(System.err);
    }
    return Finding.of(
        Code.INTERNAL_ERROR,
        place,
        "Taut has a fault of its own ("
            + thrown
            + "); please report it with the input, and what TAUT_TRACE=1 prints");
  }
}
