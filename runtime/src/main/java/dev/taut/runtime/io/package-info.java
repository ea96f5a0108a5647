/** How every input file is read and every output file is written. */
@Internal
package dev.taut.runtime.io;

import dev.taut.runtime.Internal;
