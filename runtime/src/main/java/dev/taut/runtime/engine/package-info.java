/**
 * Solves a problem from end to end. Public API: start at {@link dev.taut.runtime.engine.Solver}.
 */
package dev.taut.runtime.engine;
