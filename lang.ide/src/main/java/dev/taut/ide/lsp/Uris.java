package dev.taut.ide.lsp;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Finds the file of a URI, however much or little of it the client has escaped. */
final class Uris {
  private static final Pattern LOCAL = Pattern.compile("(?i)^file:(//(localhost)?)?/(?!/)");
  private static final Pattern RAW = Pattern.compile("[^A-Za-z0-9/:._~%-]+|%(?!\\p{XDigit}{2})");
  private static final HexFormat ESCAPES = HexFormat.of().withPrefix("%");

  private Uris() {}

  /** A buffer that is no file gets a name of its own that no file has. */
  static Path pathOf(String uri) {
    String escaped =
        RAW.matcher(LOCAL.matcher(uri).replaceFirst("file:///"))
            .replaceAll(raw -> ESCAPES.formatHex(raw.group().getBytes(StandardCharsets.UTF_8)));
    try {
      return Documents.absolute(
          escaped.startsWith("file:") ? Path.of(URI.create(escaped)) : unsaved(uri));
    } catch (IllegalArgumentException notOfThisMachine) {
      return Documents.absolute(unsaved(uri));
    }
  }

  private static Path unsaved(String uri) {
    String name = uri.substring(uri.lastIndexOf('/') + 1).replaceAll("[^A-Za-z0-9]", "_");
    return Path.of(name + "_" + Integer.toHexString(uri.hashCode()) + ".unsaved");
  }
}
