/** The values that a model is given, the reader of data sections, and the files of a run. */
@Internal
package dev.taut.lang.data;

import dev.taut.runtime.Internal;
