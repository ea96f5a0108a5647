/** The changing problem that presolve rules work on, and the point that their records restore. */
@dev.taut.runtime.Internal
package dev.taut.runtime.presolve.work;
