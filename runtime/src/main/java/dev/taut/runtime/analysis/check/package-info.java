/**
 * Verifies certificates in exact arithmetic. It works out activities again, without {@code
 * runtime.bounds}, on purpose: a fault in shared code would confirm itself.
 */
@Internal
package dev.taut.runtime.analysis.check;

import dev.taut.runtime.Internal;
