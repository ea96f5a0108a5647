package dev.taut.runtime.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/**
 * Decodes UTF-8, and takes any byte that is not UTF-8 as Windows-1252. Accented Windows-1252 text
 * is almost never valid UTF-8, so one pass reads either, and files pasted together from both.
 */
final class LenientUtf8Reader extends Reader {
  private static final int BLOCK = 1 << 15;

  /** A character of its own for each byte from 0x80 on. */
  private static final String UPPER_HALF = upperHalf();

  private final InputStream stream;
  private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(BLOCK).flip();
  private final CharBuffer characters = CharBuffer.allocate(BLOCK).flip();
  private boolean ended;

  LenientUtf8Reader(InputStream stream) {
    this.stream = stream;
  }

  /** The byte beyond ASCII that stands for a character, or -1. */
  static int byteOf(int character) {
    int position = UPPER_HALF.indexOf(character);
    return position < 0 ? -1 : 0x80 + position;
  }

  /** The five gaps of Windows-1252 take their letters from its sister code pages. */
  private static String upperHalf() {
    StringBuilder half = new StringBuilder();
    for (int value = 0x80; value <= 0xFF; value++) {
      int gap = "\u0081\u008d\u008f\u0090\u009d".indexOf(value);
      half.append(
          gap >= 0
              ? "\u0403\u0164\u0179\u0452\u0165".charAt(gap)
              : new String(new byte[] {(byte) value}, Charset.forName("windows-1252")).charAt(0));
    }
    return half.toString();
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    while (!characters.hasRemaining()) {
      if (ended) {
        return -1;
      }
      decodeBlock();
    }
    int count = Math.min(length, characters.remaining());
    characters.get(target, offset, count);
    return count;
  }

  private void decodeBlock() throws IOException {
    bytes.compact();
    int count = stream.read(bytes.array(), bytes.position(), bytes.remaining());
    ended = count < 0;
    bytes.position(bytes.position() + Math.max(count, 0)).flip();
    characters.clear();
    CoderResult result = decoder.decode(bytes, characters, ended);
    while (result.isError()) {
      characters.put(UPPER_HALF.charAt(bytes.get() & 0x7F));
      result = decoder.decode(bytes, characters, ended);
    }
    characters.flip();
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
