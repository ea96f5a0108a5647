package dev.taut.runtime.problem;

/** The size of a constraint matrix, without the objective. */
public record Size(int rows, int columns, int nonzeros) {}
