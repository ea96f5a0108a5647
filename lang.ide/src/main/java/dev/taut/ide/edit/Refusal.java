package dev.taut.ide.edit;

/** A request that is not carried out, with its HTTP status and a message for the user. */
final class Refusal extends RuntimeException {
  private final int status;

  Refusal(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  int status() {
    return status;
  }
}
