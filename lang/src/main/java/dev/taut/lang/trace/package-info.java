/** The way back from rows to the data that they were computed from, and what that shows. */
@Internal
package dev.taut.lang.trace;

import dev.taut.runtime.Internal;
