/**
 * Settles the rows and columns of a large LP one by one, each by a small LP of its own.
 *
 * <p>Most equations of a large model only define a column from others, so a move of the remaining
 * columns decides all. A {@code Probe} asks for the smallest such move from one feasible point that
 * takes a row past its side, and heeds other limits only once a move breaks them. It ends with a
 * point that breaks that row alone, or with multipliers that prove there is none. Its cost depends
 * on the part of the model that is involved, and not on the whole.
 */
@dev.taut.runtime.Internal
package dev.taut.runtime.analysis.local;
