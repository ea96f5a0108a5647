/** The analysis that runs on every edit: propagation, pairs of rows, and sets. */
@Internal
package dev.taut.runtime.analysis.quick;

import dev.taut.runtime.Internal;
