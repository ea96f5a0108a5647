package dev.taut.ide.edit;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Saves a text in the encoding and with the line ends that its file had. */
final class Encoding {
  private static final String MARK = "\uFEFF";
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  private Encoding() {}

  static byte[] like(byte[] old, String text) {
    Charset charset = charsetOf(old);
    String before = new String(old, charset);
    String lines = before.contains("\r\n") ? text.replaceAll("\r?\n", "\r\n") : text;
    String whole = before.startsWith(MARK) ? MARK + lines : lines;
    return whole.getBytes(charset.newEncoder().canEncode(whole) ? charset : StandardCharsets.UTF_8);
  }

  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length >= 2 && (bytes[1] == 0 || (bytes[0] == -1 && bytes[1] == -2))) {
      return StandardCharsets.UTF_16LE;
    }
    if (bytes.length >= 2 && (bytes[0] == 0 || (bytes[0] == -2 && bytes[1] == -1))) {
      return StandardCharsets.UTF_16BE;
    }
    byte[] again = new String(bytes, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8);
    return Arrays.equals(bytes, again) ? StandardCharsets.UTF_8 : WINDOWS;
  }
}
