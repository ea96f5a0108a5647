package dev.taut.runtime.problem;

import dev.taut.runtime.Internal;
import dev.taut.runtime.io.Decimals;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** A growing run of UTF-8 bytes, so that millions of names can be written without strings. */
@Internal
public final class NameBuffer {
  private byte[] bytes;
  private int length;

  public NameBuffer() {
    this(256);
  }

  public NameBuffer(int capacity) {
    bytes = new byte[capacity];
  }

  /** The backing array, valid up to {@link #length} and until the next append. */
  public byte[] bytes() {
    return bytes;
  }

  public int length() {
    return length;
  }

  public void truncate(int newLength) {
    length = newLength;
  }

  public void append(char ascii) {
    if (length == bytes.length) {
      reserve(1);
    }
    bytes[length++] = (byte) ascii;
  }

  public void append(String text) {
    append(text.getBytes(StandardCharsets.UTF_8));
  }

  public void append(byte[] text) {
    append(text, 0, text.length);
  }

  public void append(byte[] text, int from, int count) {
    if (length + count > bytes.length) {
      reserve(count);
    }
    System.arraycopy(text, from, bytes, length, count);
    length += count;
  }

  /** Appends a short decimal that reads back as the same number. */
  public void append(double number) {
    reserve(Decimals.MAX_LENGTH);
    length = Decimals.write(number, bytes, length);
  }

  private void reserve(int more) {
    if (length + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(length + more, 2 * bytes.length));
    }
  }

  @Override
  public String toString() {
    return new String(bytes, 0, length, StandardCharsets.UTF_8);
  }
}
