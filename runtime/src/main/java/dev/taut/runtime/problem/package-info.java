/** The matrix form of a linear or integer program, and its solutions. Public API. */
package dev.taut.runtime.problem;
