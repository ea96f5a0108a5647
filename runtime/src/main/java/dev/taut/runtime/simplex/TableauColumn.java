package dev.taut.runtime.simplex;

/** How much each basic variable grows for one more unit of a nonbasic one. */
public record TableauColumn(int[] variables, double[] rates) {}
