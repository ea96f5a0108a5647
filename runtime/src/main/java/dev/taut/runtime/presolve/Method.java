package dev.taut.runtime.presolve;

import java.util.Locale;

/** A named choice of presolve rules. Section numbers are those of Ahmed's thesis. */
public enum Method {
  /** The rules of all the other methods, and modern ones. */
  FULL,
  /** No reduction. */
  NONE,
  /** Pairwise comparison of rows and of columns (3.2.1). */
  KLEIN_HOLM,
  /** Bounds on activities and on shadow prices (3.2.2). */
  WILLIAMS,
  /** Williams's tests with the pairwise comparison of columns (4.2). */
  EXTENDED_WILLIAMS,
  /** Simple reductions and the elimination of equations (3.4.1). */
  BRADLEY,
  /** Fixing of 0-1 columns and coefficient reduction (3.4.2). */
  CROWDER,
  /** Preprocessing for integer programs and special ordered sets (5.1 and 5.3). */
  INTEGER,
  /** Williams's tests with Klein and Holm's, on the bounds that the former give (7.2). */
  COMBINED,
  /** The rules of {@link #FULL}, with no test switched off when it stops paying (7.2). */
  EXHAUSTIVE;

  /** The name on the command line, such as {@code klein-holm}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
