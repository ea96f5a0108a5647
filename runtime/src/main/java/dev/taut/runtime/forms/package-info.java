/**
 * States curves, maxima, implications and gaps with helper rows, columns and sets, which follow the
 * declared ones. Each {@link dev.taut.runtime.forms.Construct} chooses its own form.
 *
 * <p>A term's column need only be kept on the side of the term towards which the rest of the
 * problem would not push it. If the term is convex on that side, rows alone do so.
 *
 * <p>Implied bounds only ever cut points off: every form holds its term, whatever bounds it was
 * given. So a bound may come from a row that has the term in it.
 */
@dev.taut.runtime.Internal
package dev.taut.runtime.forms;
