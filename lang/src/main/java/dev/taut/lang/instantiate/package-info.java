/** Runs the statements of a model, and gives its matrix with the way back to the source. */
@Internal
package dev.taut.lang.instantiate;

import dev.taut.runtime.Internal;
