/**
 * Solves a problem from end to end. Public API: start at {@link dev.taut.runtime.engine.Solver}.
 *
 * <p>To add an engine, implement {@code Engine}, and name it in {@code EngineChoice} and {@code
 * Engine.of}. Presolve, postsolve, the check and the limits come from {@code Solver}.
 */
package dev.taut.runtime.engine;
