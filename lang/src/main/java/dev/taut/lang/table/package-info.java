/** Tables in files, read into a model's data and written from its results. */
@Internal
package dev.taut.lang.table;

import dev.taut.runtime.Internal;
