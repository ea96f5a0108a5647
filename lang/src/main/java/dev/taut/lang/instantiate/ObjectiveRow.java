package dev.taut.lang.instantiate;

/**
 * A member of an objective, without its constant.
 *
 * @param rowsBefore how many rows the model generates before it
 */
public record ObjectiveRow(String name, int rowsBefore, int[] columns, double[] coefficients) {}
