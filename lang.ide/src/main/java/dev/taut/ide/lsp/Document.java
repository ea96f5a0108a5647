package dev.taut.ide.lsp;

import dev.taut.lang.syntax.Source;
import java.nio.file.Path;

/** One version of a file that the client has open. */
record Document(int version, Source source) {
  Path path() {
    return source.path();
  }
}
