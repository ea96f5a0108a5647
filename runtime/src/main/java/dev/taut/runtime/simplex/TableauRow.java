package dev.taut.runtime.simplex;

/**
 * A basic variable as the sum of nonbasic variables times coefficients. There is no constant, since
 * the rows' activities are among the variables.
 */
public record TableauRow(int[] variables, double[] coefficients) {}
