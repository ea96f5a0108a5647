/** Verdicts and their certificates: plain data, which the analysis makes and the checker reads. */
@Internal
package dev.taut.runtime.analysis.proof;

import dev.taut.runtime.Internal;
