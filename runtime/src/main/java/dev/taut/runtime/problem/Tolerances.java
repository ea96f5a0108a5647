package dev.taut.runtime.problem;

import dev.taut.runtime.Internal;

/** The numerical tolerances of the whole runtime. */
@Internal
public final class Tolerances {
  /** How far a reported solution may break a row or bound, relative to the terms involved. */
  public static final double FEASIBILITY = 1e-6;

  /** How far an integer column may be from an integer, and an SOS member from zero. */
  public static final double INTEGRALITY = 1e-6;

  /** Below this relative difference, two computed numbers count as equal. */
  public static final double EQUALITY = 1e-9;

  /** How far a reported price may have the wrong sign, relative to the terms involved. */
  public static final double OPTIMALITY = 1e-6;

  private Tolerances() {}
}
