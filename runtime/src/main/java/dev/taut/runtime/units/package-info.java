/** Finds the units in which a problem's numbers are near 1, and changes to them and back. */
@Internal
package dev.taut.runtime.units;

import dev.taut.runtime.Internal;
