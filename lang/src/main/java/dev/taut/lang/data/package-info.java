/** The values that a model is given: data sections, tables, and the files that hold them. */
@Internal
package dev.taut.lang.data;

import dev.taut.runtime.Internal;
