/** Cutting planes for the root of the search. */
@dev.taut.runtime.Internal
package dev.taut.runtime.branch.cut;
