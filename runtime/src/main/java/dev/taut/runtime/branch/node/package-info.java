/** What holds at one node of the search: its bounds, their presolve, and its LP. */
@dev.taut.runtime.Internal
package dev.taut.runtime.branch.node;
