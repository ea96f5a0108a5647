package dev.taut.runtime.problem;

import dev.taut.runtime.Internal;

/** A linear objective, with one cost for each column. */
@Internal
public record Objective(String name, Sense sense, double[] costs, double constant) {}
