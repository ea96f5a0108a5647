package dev.taut.runtime.problem;

/** The direction of the objective. */
public enum Sense {
  MINIMIZE,
  MAXIMIZE;

  /** The factor, 1 or -1, that turns this objective into one to minimise. */
  public int sign() {
    return this == MINIMIZE ? 1 : -1;
  }
}
