/** An LP's optimal basis, and what it tells: statuses, ranges, and a proof in exact arithmetic. */
package dev.taut.runtime.basis;
