/**
 * Proves constraints redundant for all data, from the model's tree alone.
 *
 * <p>{@code Algebra} expands each side into a {@code Polynomial}, whose monomials may be sums under
 * conditions. Names of indices, the order of terms and the order of sums leave no trace in it. A
 * {@code SignProver} then shows that a row's slack is never negative, or that it is never less than
 * a multiple of another row's.
 */
@dev.taut.runtime.Internal
package dev.taut.lang.always;
