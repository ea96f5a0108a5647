package dev.taut.runtime.format;

import dev.taut.runtime.io.Decimals;
import java.io.IOException;
import java.io.OutputStream;

/** A buffer for short pieces of text, with no locks and no allocation. */
final class ByteSink {
  private final OutputStream stream;
  private final byte[] buffer = new byte[1 << 17];
  private int length;
  private long flushed;

  ByteSink(OutputStream stream) {
    this.stream = stream;
  }

  /** How many bytes were written in all. */
  long position() {
    return flushed + length;
  }

  ByteSink put(char ascii) throws IOException {
    reserve(1);
    buffer[length++] = (byte) ascii;
    return this;
  }

  ByteSink put(String ascii) throws IOException {
    reserve(ascii.length());
    for (int k = 0; k < ascii.length(); k++) {
      buffer[length++] = (byte) ascii.charAt(k);
    }
    return this;
  }

  ByteSink number(double value) throws IOException {
    reserve(Decimals.MAX_LENGTH);
    length = Decimals.write(value, buffer, length);
    return this;
  }

  ByteSink name(LegalNames names, int index) throws IOException {
    reserve(NameStyle.MAX_LENGTH);
    length = names.copy(index, buffer, length);
    return this;
  }

  void flush() throws IOException {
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
