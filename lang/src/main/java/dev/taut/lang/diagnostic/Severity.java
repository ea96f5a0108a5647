package dev.taut.lang.diagnostic;

import java.util.Locale;

/** How much a finding matters, the gravest first. */
public enum Severity {
  ERROR,
  WARNING,
  INFO,
  HINT;

  /** The name in reports and settings. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
