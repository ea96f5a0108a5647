package dev.taut.lang.diagnostic;

import dev.taut.runtime.Internal;
import java.util.Locale;

/** The limits on a model, far above real use. {@code docs/limits.md} states them. */
@Internal
public final class Limits {
  /** Brackets within brackets, and operators within operators. */
  public static final int NESTING = 1_000;

  /** Members of one set or parameter that wait for each other. */
  public static final int RECURSION = 100_000;

  /** Tuples of one set, members of one declaration, and rows or terms of the matrix. */
  public static final int MEMBERS = 200_000_000;

  /** Tuples that one indexing expression runs through. */
  public static final int ITERATIONS = 1_000_000_000;

  /** Components of a tuple, and subscripts of a member. */
  public static final int DIMENSION = 30;

  /** Characters of one symbol, and the width or precision of a printed field. */
  public static final int SYMBOL_LENGTH = 1_000_000;

  /** Errors reported for one cause, such as one file's syntax or one parameter's data. */
  public static final int ERRORS = 20;

  private Limits() {}

  /** A count as messages show it. */
  public static String format(double count) {
    return String.format(Locale.ROOT, count < 1e18 ? "%,.0f" : "%.1e", count);
  }
}
