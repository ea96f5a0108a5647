/**
 * A bounded revised simplex, dual and primal. Start at {@link dev.taut.runtime.simplex.Simplex}.
 */
@dev.taut.runtime.Internal
package dev.taut.runtime.simplex;
