/** Reduces a problem, and maps solutions back. {@link Method} is public API. */
package dev.taut.runtime.presolve;
