package dev.taut.runtime.format;

import dev.taut.runtime.Internal;

/** A place where a file was read by a convention that its author may not know. */
@Internal
public record ReadingNote(int line, String message) {}
