package dev.taut.lang.always;

/** An expression is too large to expand, or may have another value each time. */
final class Intractable extends RuntimeException {
  private static final long serialVersionUID = 1;

  Intractable() {
    super(null, null, false, false);
  }
}
