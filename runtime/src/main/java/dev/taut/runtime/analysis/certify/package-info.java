/** Turns a solver's multipliers into proofs that the checker accepts. */
@Internal
package dev.taut.runtime.analysis.certify;

import dev.taut.runtime.Internal;
