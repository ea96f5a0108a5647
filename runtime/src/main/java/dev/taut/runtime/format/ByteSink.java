package dev.taut.runtime.format;

import dev.taut.runtime.Internal;
import dev.taut.runtime.io.Decimals;
import dev.taut.runtime.io.PrintedNumbers;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** A buffer for short pieces of text, with no locks and no allocation. */
@Internal
public final class ByteSink {
  private final OutputStream stream;
  private final byte[] buffer = new byte[1 << 17];
  private int length;
  private long flushed;

  public ByteSink(OutputStream stream) {
    this.stream = stream;
  }

  /** How many bytes were written in all. */
  long position() {
    return flushed + length;
  }

  public ByteSink put(char ascii) throws IOException {
    reserve(1);
    buffer[length++] = (byte) ascii;
    return this;
  }

  public ByteSink put(String ascii) throws IOException {
    reserve(ascii.length());
    for (int k = 0; k < ascii.length(); k++) {
      buffer[length++] = (byte) ascii.charAt(k);
    }
    return this;
  }

  public ByteSink number(double value) throws IOException {
    reserve(Decimals.MAX_LENGTH);
    length = Decimals.write(value, buffer, length);
    return this;
  }

  /** The form {@code %.15g}. */
  public ByteSink printed(double value) throws IOException {
    boolean isWhole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return isWhole ? number(value) : put(PrintedNumbers.general(value, PrintedNumbers.FULL));
  }

  /** Text of any length and letters, as UTF-8. */
  public ByteSink text(String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    for (int from = 0; from < bytes.length; from += buffer.length) {
      int count = Math.min(bytes.length - from, buffer.length);
      reserve(count);
      System.arraycopy(bytes, from, buffer, length, count);
      length += count;
    }
    return this;
  }

  ByteSink name(LegalNames names, int index) throws IOException {
    reserve(NameStyle.MAX_LENGTH);
    length = names.copy(index, buffer, length);
    return this;
  }

  public void flush() throws IOException {
    stream.write(buffer, 0, length);
    flushed += length;
    length = 0;
  }

  private void reserve(int count) throws IOException {
    if (length + count > buffer.length) {
      flush();
    }
  }
}
