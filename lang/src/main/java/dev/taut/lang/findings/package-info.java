/**
 * Puts the analysis's verdicts into the model's own names: one finding for each declaration and
 * code.
 */
@Internal
package dev.taut.lang.findings;

import dev.taut.runtime.Internal;
