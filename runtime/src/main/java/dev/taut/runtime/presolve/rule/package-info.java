/**
 * The presolve rules, one to a file, each beside the record that takes it back.
 *
 * <p>A new rule goes into {@code RuleName}, and a new kind of record at the end of {@code
 * UndoRecords}. {@code PresolvePropertiesTest} then runs it alone and among the others; {@code
 * -Dtaut.seeds=10000} makes that run longer.
 */
@dev.taut.runtime.Internal
package dev.taut.runtime.presolve.rule;
