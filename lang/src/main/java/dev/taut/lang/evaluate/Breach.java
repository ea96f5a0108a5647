package dev.taut.lang.evaluate;

import dev.taut.lang.taut.Attribute;
import dev.taut.lang.taut.Check;
import dev.taut.lang.taut.ParameterDeclaration;

/** A demand on the data that a run found unmet, kept so that the data behind it can be traced. */
public sealed interface Breach {
  record FailedCheck(Check check) implements Breach {}

  record OutOfRange(ParameterDeclaration parameter, long[] subscripts, long value, Attribute demand)
      implements Breach {}
}
