/**
 * The one pipeline, for the command line, the editors, Maven and the API. Each stage is an
 * immutable result of the one before: ParsedModel, Compilation with its BuiltModel, ModelRun,
 * Conclusion.
 */
@Internal
package dev.taut.lang.compile;

import dev.taut.runtime.Internal;
