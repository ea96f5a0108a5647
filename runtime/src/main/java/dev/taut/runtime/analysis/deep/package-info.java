/** The analysis that solves linear programs. */
@Internal
package dev.taut.runtime.analysis.deep;

import dev.taut.runtime.Internal;
