package dev.taut.ide.cli;

/** The arguments make no sense together. */
public final class UsageException extends RuntimeException {
  public UsageException(String message) {
    super(message);
  }
}
