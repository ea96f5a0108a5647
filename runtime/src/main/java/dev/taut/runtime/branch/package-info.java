/** Branch and bound on the simplex. Start at {@link dev.taut.runtime.branch.BranchAndBound}. */
@dev.taut.runtime.Internal
package dev.taut.runtime.branch;
