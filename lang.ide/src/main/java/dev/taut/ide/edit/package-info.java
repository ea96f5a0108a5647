/** The server behind the browser editor. */
@Internal
package dev.taut.ide.edit;

import dev.taut.runtime.Internal;
