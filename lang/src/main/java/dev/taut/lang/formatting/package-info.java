/** Lays out a model's text without changing its tokens. */
@Internal
package dev.taut.lang.formatting;

import dev.taut.runtime.Internal;
