package dev.taut.lang.value;

/** A value that an operation cannot take. Whoever knows the place makes an error of it. */
public final class BadValue extends RuntimeException {
  private final String reason;

  public BadValue(String reason) {
    super(reason, null, false, false);
    this.reason = reason;
  }

  public String reason() {
    return reason;
  }
}
