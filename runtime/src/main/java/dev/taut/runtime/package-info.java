/**
 * Matrices, and all that is done with them: reading, presolving, solving and analysing. Nothing
 * here knows of source text.
 *
 * <p>"The thesis" is A. N. Ahmed, <i>Experiments in Reduction Techniques for Linear and Integer
 * Programming</i> (Loughborough, 1986).
 */
package dev.taut.runtime;
