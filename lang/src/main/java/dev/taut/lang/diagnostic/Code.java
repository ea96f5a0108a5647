package dev.taut.lang.diagnostic;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The kind of a finding. Later versions may add more. */
public enum Code {
  REDUNDANT_CONSTRAINT(Severity.WARNING),
  FIXED_VARIABLE(Severity.WARNING),
  DEAD_SOS_MEMBER(Severity.WARNING),
  REDUNDANT_SOS(Severity.WARNING),
  UNUSED_DECLARATION(Severity.WARNING),
  NONBINDING_CONSTRAINT(Severity.INFO),
  EXTRANEOUS_VARIABLE(Severity.INFO),
  LOOSE_COEFFICIENT(Severity.INFO),
  TIGHTER_BOUND(Severity.HINT),
  INFEASIBLE(Severity.ERROR),
  UNBOUNDED(Severity.ERROR),
  /** An analysis ran out of its budget or failed, and claims nothing about the rest. */
  ANALYSIS_INCOMPLETE(Severity.HINT),
  /** The model has no data, so only its text was checked. */
  NO_DATA(Severity.HINT),
  /** Data that is valid, but probably not what was meant. */
  SUSPICIOUS_DATA(Severity.WARNING),
  /** A directive or a line of {@code taut.properties} that is not understood. */
  BAD_SETTING(Severity.WARNING),
  SYNTAX_ERROR(Severity.ERROR),
  NAME_ERROR(Severity.ERROR),
  TYPE_ERROR(Severity.ERROR),
  DATA_ERROR(Severity.ERROR),
  MISSING_DATA(Severity.ERROR),
  EVALUATION_ERROR(Severity.ERROR),
  CHECK_FAILED(Severity.ERROR),
  FILE_ERROR(Severity.ERROR),
  LIMIT_EXCEEDED(Severity.ERROR),
  SOLVER_ERROR(Severity.ERROR),
  USAGE_ERROR(Severity.ERROR),
  INTERNAL_ERROR(Severity.ERROR),
  BAD_SCALING(Severity.INFO),
  /** A data value that breaks its neighbours' pattern by about a power of ten, or by its sign. */
  ODD_VALUE(Severity.INFO),
  /** No feasible solution uses this piece, argument or side of an implication. */
  DEAD_BRANCH(Severity.WARNING);

  private final Severity severity;

  Code(Severity severity) {
    this.severity = severity;
  }

  /** The code with this label, such as {@code redundant-constraint}. */
  public static Optional<Code> withLabel(String label) {
    return Arrays.stream(values()).filter(code -> code.label().equals(label)).findFirst();
  }

  /** The name in reports, directives and settings. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public Severity defaultSeverity() {
    return severity;
  }

  /** Whether it means that the work could not be done. No setting silences such a finding. */
  public boolean isFault() {
    return severity == Severity.ERROR && this != INFEASIBLE && this != UNBOUNDED;
  }
}
