/** How every file is read and written. {@link InputException} is public API. */
package dev.taut.runtime.io;
