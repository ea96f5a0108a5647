package dev.taut.runtime.problem;

import dev.taut.runtime.Internal;

/** The numerical tolerances of the whole runtime. */
@Internal
public final class Tolerances {
  /** How far a reported solution may break a row or bound, relative to the terms involved. */
  public static final double FEASIBILITY = 1e-6;

  /** How far an integer column may be from an integer, and an SOS member from zero. */
  public static final double INTEGRALITY = 1e-6;

  /** A smaller value is shown as zero, to a person and to the statements of a model. */
  public static final double REPORTED_ZERO = 1e-9;

  /** Below this relative difference, two computed numbers count as equal. */
  public static final double EQUALITY = 1e-9;

  /** How far a reported price may have the wrong sign, relative to the terms involved. */
  public static final double OPTIMALITY = 1e-6;

  /** The relative error that a short run of floating-point operations may have left. */
  public static final double ROUNDING = 1e-12;

  /** The share of a coefficient that a long run of eliminations may leave in place of zero. */
  public static final double CANCELLATION = 1e-10;

  /** How far a step of a proof may miss, relative to its largest term. */
  public static final double PROOF = 1e-9;

  /** How far presolve lets a row or bound be broken. It leaves most of the margin to the engine. */
  public static final double PRESOLVE_FEASIBILITY = 1e-8;

  /** The least gain along a ray from which presolve concludes that there is no optimum. */
  public static final double PRESOLVE_GAIN = 1e-6;

  /** Presolve makes no continuous column's range narrower than this, unless it fixes it. */
  public static final double NARROW_RANGE = 1e-4;

  /** How far the simplex lets a scaled variable stray outside its bounds. */
  public static final double SIMPLEX_FEASIBILITY = 1e-7;

  /** How far the simplex lets a scaled reduced cost have the wrong sign. */
  public static final double SIMPLEX_OPTIMALITY = 1e-7;

  /** A smaller pivot is put off for as long as there is another. */
  public static final double SIMPLEX_SAFE_PIVOT = 1e-6;

  /** The relative error in a pivot at which the basis is factorised again. */
  public static final double SIMPLEX_DRIFT = 1e-7;

  /** The ratio tests ignore smaller entries. */
  public static final double SIMPLEX_PIVOT = 1e-9;

  /** A column with no larger entry left in the elimination depends on the others. */
  public static final double SIMPLEX_SINGULAR = 1e-11;

  /** The simplex drops smaller results as rounding noise. */
  public static final double SIMPLEX_ZERO = 1e-14;

  /** The share of a variable's tolerance that the tableau's ratio test spends on a better pivot. */
  public static final double TABLEAU_OVERSHOOT = 0.01;

  /** Up to this size, an integer's term counts in full: data such as 0.333333 is not exact. */
  private static final double PLAIN_TERM = 100;

  /** Times {@link #FEASIBILITY}, this is some tens of units in the last place. */
  private static final double EXACT_SHARE = 1e-8;

  private Tolerances() {}

  /** The size with which an integer column's term counts towards its row's tolerance. */
  public static double ofWhole(double term) {
    return Math.max(Math.min(term, PLAIN_TERM), EXACT_SHARE * term);
  }
}
