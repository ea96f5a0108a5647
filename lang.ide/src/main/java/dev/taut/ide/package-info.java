/** The entry point of the distribution. */
@Internal
package dev.taut.ide;

import dev.taut.runtime.Internal;
