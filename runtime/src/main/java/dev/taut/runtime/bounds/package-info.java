/** The mathematics that presolve, the analysis and the search share: activities and bounds. */
@dev.taut.runtime.Internal
package dev.taut.runtime.bounds;
