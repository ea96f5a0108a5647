/** Finds the parts of a problem that do nothing, and the cause of a missing optimum. */
@Internal
package dev.taut.runtime.analysis;

import dev.taut.runtime.Internal;
