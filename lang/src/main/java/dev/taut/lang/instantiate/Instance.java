package dev.taut.lang.instantiate;

import dev.taut.runtime.problem.Problem;

/** A model's matrix, with the way back from each row, column and SOS set to its declaration. */
public record Instance(Problem problem, Families rows, Families columns, Families sets) {}
