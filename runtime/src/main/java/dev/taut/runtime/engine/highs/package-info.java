/** The bundled HiGHS library, called through its C API. */
@dev.taut.runtime.Internal
package dev.taut.runtime.engine.highs;
