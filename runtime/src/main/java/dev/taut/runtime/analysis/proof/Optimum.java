package dev.taut.runtime.analysis.proof;

/** A feasible point, and a bound on the objective, without its constant, that the point reaches. */
public record Optimum(double[] point, Fact bound) {}
