/**
 * Puts the analysis's verdicts into the model's own names: one finding for each declaration and
 * code.
 */
@Internal
package dev.taut.lang.explain;

import dev.taut.runtime.Internal;
