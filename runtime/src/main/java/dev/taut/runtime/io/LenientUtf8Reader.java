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

  private final InputStream stream;
  private final CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
  private final ByteBuffer bytes = ByteBuffer.allocate(BLOCK).flip();
  private final CharBuffer characters = CharBuffer.allocate(BLOCK).flip();
  private boolean ended;

  LenientUtf8Reader(InputStream stream) {
    this.stream = stream;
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
      characters.put(new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")));
      result = decoder.decode(bytes, characters, ended);
    }
    characters.flip();
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
