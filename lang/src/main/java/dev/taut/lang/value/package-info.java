/** The values of a running model: symbols, sets of tuples, and their text. */
@Internal
package dev.taut.lang.value;

import dev.taut.runtime.Internal;
