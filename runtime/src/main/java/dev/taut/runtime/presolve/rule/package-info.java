/** The presolve rules, one to a file, each beside the record that takes it back. */
@dev.taut.runtime.Internal
package dev.taut.runtime.presolve.rule;
