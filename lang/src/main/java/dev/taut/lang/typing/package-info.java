/** The type check: dimensions, sets against numbers, and linearity. */
@Internal
package dev.taut.lang.typing;

import dev.taut.runtime.Internal;
