/**
 * Compiles each expression once to a closure, and computes the members of declarations on demand.
 */
@Internal
package dev.taut.lang.evaluate;

import dev.taut.runtime.Internal;
