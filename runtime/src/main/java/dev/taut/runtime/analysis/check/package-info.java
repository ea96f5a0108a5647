/** Verifies certificates in exact arithmetic. It shares no code with the analysis. */
@Internal
package dev.taut.runtime.analysis.check;

import dev.taut.runtime.Internal;
