/** Writes the files that a Maven build of models asks for. */
@Internal
package dev.taut.lang.generator;

import dev.taut.runtime.Internal;
