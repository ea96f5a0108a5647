/**
 * The one pipeline from a parsed model to its findings, for the editor, the command line and Maven.
 */
@Internal
package dev.taut.lang.validation;

import dev.taut.runtime.Internal;
