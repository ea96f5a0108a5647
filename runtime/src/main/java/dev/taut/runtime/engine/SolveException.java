package dev.taut.runtime.engine;

/** The chosen engine cannot take the problem, or no answer passed the check against it. */
public final class SolveException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  SolveException(String message) {
    super(message);
  }
}
