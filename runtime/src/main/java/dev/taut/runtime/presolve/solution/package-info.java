/** Reads the solution files that other solvers write for a reduced problem. */
@dev.taut.runtime.Internal
package dev.taut.runtime.presolve.solution;
