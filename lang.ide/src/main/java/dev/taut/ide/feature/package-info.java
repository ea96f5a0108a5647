/** The editor's features, each a function of one checked model. */
@Internal
package dev.taut.ide.feature;

import dev.taut.runtime.Internal;
