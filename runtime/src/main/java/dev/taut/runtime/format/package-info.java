/** MPS and LP files. {@link dev.taut.runtime.format.ProblemFiles} is public API. */
package dev.taut.runtime.format;
