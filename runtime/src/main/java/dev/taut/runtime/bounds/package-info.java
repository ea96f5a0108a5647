/**
 * What the bounds of its columns say about a row, and the row about them. Presolve, the analysis
 * and the nodes of branch and bound share this; each decides for itself which new bounds are worth
 * having.
 *
 * <p>Every side of a row is written {@code sum a[j] x[j] <= b}, a lower one by negation. With
 * {@code t[j]} the least value of {@code a[j] x[j]} ({@link dev.taut.runtime.bounds.Bounds}), the
 * least activity is {@code L = sum t[j]} ({@link dev.taut.runtime.bounds.Activity}). Then:
 *
 * <ul>
 *   <li>{@code L > b}: no point meets the row;
 *   <li>{@code a[k] x[k] <= b - (L - t[k])}: the row bounds each of its columns;
 *   <li>the negated row has {@code L >= -b}: the row is redundant.
 * </ul>
 *
 * <p>The members of a special ordered set count as one term ({@link
 * dev.taut.runtime.bounds.SetActivity}). These are the tests of the thesis's sections 5.1 and 5.3.
 *
 * <p>The checker of proofs uses nothing from here, so that a fault cannot confirm itself.
 */
@dev.taut.runtime.Internal
package dev.taut.runtime.bounds;
