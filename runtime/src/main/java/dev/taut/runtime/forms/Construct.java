package dev.taut.runtime.forms;

import dev.taut.runtime.problem.Names;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A part of a model that is no plain row. One that has a value is a term, and has a column for it.
 */
public abstract sealed class Construct permits CurveTerm, Extreme, Definition, Implication, Gap {
  static final int NO_COLUMN = -1;

  /** The column that holds the value. */
  final int result;

  Construct(int result) {
    this.result = result;
  }

  /** The forms that it reads. A term comes after the terms in its arguments. */
  public abstract List<LinearForm> arguments();

  /** Its own column, and those that it reads. */
  public IntStream columns() {
    return IntStream.concat(
        IntStream.of(result).filter(own -> own != NO_COLUMN),
        arguments().stream().flatMapToInt(form -> Arrays.stream(form.columns())));
  }

  /** The same over renumbered columns. */
  public abstract Construct over(int[] newColumns);

  /**
   * Whether it rules out some values of its arguments, and does not just name a function of them.
   */
  public abstract boolean restricts();

  /** Whether the user would count it among the things that a solution must meet. */
  public boolean isStatement() {
    return restricts() || this instanceof Definition;
  }

  /** As a modeller would write it. */
  public abstract String describe(Names names);

  /** What it demands, as a line of a conflict. */
  public String restriction(Names names) {
    return describe(names);
  }

  /** The word in the names of its helpers. */
  abstract String word();

  /** Sets its column to its value at a point. */
  void settle(double[] values) {}

  /** Draws bounds for its column from those of its arguments, and the reverse. */
  void imply(ImpliedBounds bounds) {}

  /** Passes on to its arguments the ways in which it is pushed. */
  abstract void push(Pushes pushes);

  /** Adds its helpers, and gives the form that it chose. */
  abstract Choice state(Helpers helpers, Pushes pushes);
}
