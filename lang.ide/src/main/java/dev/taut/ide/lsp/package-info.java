/** The language server: open documents, their checking, and the protocol. */
@Internal
package dev.taut.ide.lsp;

import dev.taut.runtime.Internal;
