/**
 * The simplex methods of Ahmed's thesis that shrink an LP while they solve it, on one dense
 * contracted tableau. Start at {@link dev.taut.runtime.tableau.TableauSimplex}.
 */
@dev.taut.runtime.Internal
package dev.taut.runtime.tableau;
