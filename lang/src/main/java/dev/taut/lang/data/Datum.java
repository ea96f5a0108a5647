package dev.taut.lang.data;

import dev.taut.lang.diagnostic.Place;
import dev.taut.lang.taut.ParameterDeclaration;

/**
 * One number that the user wrote as a parameter's value.
 *
 * @param position where it stands among the parameter's given values, or {@link #SHARED}
 * @param start the place of its first character
 */
public record Datum(
    ParameterDeclaration parameter, int position, String name, double value, Place start) {
  /** The position of a default, and of a number that the model gives to all members. */
  public static final int SHARED = -1;

  public boolean isShared() {
    return position == SHARED;
  }
}
