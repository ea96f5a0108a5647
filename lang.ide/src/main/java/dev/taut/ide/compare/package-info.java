/**
 * The experiments of the thesis's Chapter VI, on any problem. {@link
 * dev.taut.ide.compare.Experiment} fills tables, which one class for each format writes.
 */
@Internal
package dev.taut.ide.compare;

import dev.taut.runtime.Internal;
