/** The parts of {@code taut glpsol}: glpsol's arguments, its view of a model, and its log. */
@dev.taut.runtime.Internal
package dev.taut.ide.glpsol;
