/** Links each name to its declaration or dummy index. */
@Internal
package dev.taut.lang.scoping;

import dev.taut.runtime.Internal;
