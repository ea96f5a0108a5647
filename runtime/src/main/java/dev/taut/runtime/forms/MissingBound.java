package dev.taut.runtime.forms;

/** Binaries cannot state a construct, because a variable in it has no bound. */
public final class MissingBound extends RuntimeException {
  private final int construct;

  MissingBound(String message, int construct) {
    super(message, null, false, false);
    this.construct = construct;
  }

  /** Its position in {@link Formulation#constructs}. */
  public int construct() {
    return construct;
  }
}
