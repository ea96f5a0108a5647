package dev.taut.ide.cli;

/** What the process tells its caller. */
public enum ExitStatus {
  DONE(0),
  BAD_INPUT(1),
  WRONG_USAGE(2),
  NO_OPTIMUM(3),
  STOPPED(4);

  private final int code;

  ExitStatus(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }
}
