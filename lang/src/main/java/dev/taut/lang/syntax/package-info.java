/** From text to an Ecore model: tokens, sections, syntax errors and places. */
@Internal
package dev.taut.lang.syntax;

import dev.taut.runtime.Internal;
