/**
 * The command line. Its arguments, output and exit status are the interface; these classes are not.
 */
@Internal
package dev.taut.ide.cli;

import dev.taut.runtime.Internal;
