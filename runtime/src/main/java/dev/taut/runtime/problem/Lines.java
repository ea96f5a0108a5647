package dev.taut.runtime.problem;

import dev.taut.runtime.Internal;

/** The bounds and names of all rows or all columns. The arrays may be longer than needed. */
@Internal
public record Lines(int count, double[] lower, double[] upper, Names names) {}
