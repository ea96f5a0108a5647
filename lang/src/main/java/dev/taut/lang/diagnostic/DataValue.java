package dev.taut.lang.diagnostic;

import dev.taut.runtime.Internal;
import java.util.OptionalDouble;

/** A number in the user's data, with what Taut has found out about it. It is immutable. */
public final class DataValue {
  private final String name;
  private final double value;
  private final Place place;
  private final boolean isDefault;
  private final OptionalDouble repair;
  private final OptionalDouble slope;

  @Internal
  public DataValue(
      String name,
      double value,
      Place place,
      boolean isDefault,
      OptionalDouble repair,
      OptionalDouble slope) {
    this.name = name;
    this.value = value;
    this.place = place;
    this.isDefault = isDefault;
    this.repair = repair;
    this.slope = slope;
  }

  /** Such as {@code demand[Topeka]}. A default has its parameter's name alone. */
  public String name() {
    return name;
  }

  public double value() {
    return value;
  }

  /** Where the number is written, with its sign. */
  public Place place() {
    return place;
  }

  /** Whether it stands for every member that has no value of its own. */
  public boolean isDefault() {
    return isDefault;
  }

  /** A value with which, all else unchanged, Taut has found the model to have an optimum. */
  public OptionalDouble repair() {
    return repair;
  }

  /** The derivative of the optimum in this value. */
  public OptionalDouble slope() {
    return slope;
  }

  @Override
  public String toString() {
    return place + ": " + name + " = " + value;
  }
}
