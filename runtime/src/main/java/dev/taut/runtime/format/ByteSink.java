package dev.taut.runtime.format;

import dev.taut.runtime.Internal;
import dev.taut.runtime.io.PrintedNumbers;
import dev.taut.runtime.problem.NameBuffer;
import dev.taut.runtime.problem.Names;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Function;

/** A buffer for short pieces of text, with no locks and no allocation. */
@Internal
public final class ByteSink {
  static final int BUFFER = 1 << 16;

  private final OutputStream stream;
  private final int capacity;
  private final NameBuffer buffer;
  private long flushed;

  /** Writes one of a run of items, such as a row. */
  @FunctionalInterface
  public interface Item {
    void write(int index) throws IOException;
  }

  public ByteSink(OutputStream stream) {
    this(stream, BUFFER);
  }

  ByteSink(OutputStream stream, int capacity) {
    this.stream = stream;
    this.capacity = capacity;
    this.buffer = new NameBuffer(capacity + 2 * NameStyle.MAX_LENGTH);
  }

  /** How many bytes were put in all, apart from those of {@link #putAll}. */
  long position() {
    return flushed + buffer.length();
  }

  /**
   * Writes items in order, on all cores.
   *
   * @param heading comes before the first byte, if the items write any
   * @param writers gives each thread a writer of its own, for the sink that it is to use
   */
  public void putAll(String heading, int count, Function<ByteSink, Item> writers)
      throws IOException {
    flush();
    new OrderedParts(stream, heading, count).write(writers);
  }

  public ByteSink put(char ascii) throws IOException {
    buffer.append(ascii);
    return drained();
  }

  public ByteSink put(String ascii) throws IOException {
    for (int k = 0; k < ascii.length(); k++) {
      buffer.append(ascii.charAt(k));
    }
    return drained();
  }

  public ByteSink number(double value) throws IOException {
    buffer.append(value);
    return drained();
  }

  /** The form {@code %.15g}. */
  public ByteSink printed(double value) throws IOException {
    boolean isWhole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return isWhole ? number(value) : put(PrintedNumbers.general(value, PrintedNumbers.FULL));
  }

  /** Text of any length and letters, as UTF-8. */
  public ByteSink text(String text) throws IOException {
    buffer.append(text);
    return drained();
  }

  public ByteSink name(Names names, int index) throws IOException {
    names.appendTo(index, buffer);
    return drained();
  }

  public void flush() throws IOException {
    stream.write(buffer.bytes(), 0, buffer.length());
    flushed += buffer.length();
    buffer.truncate(0);
  }

  private ByteSink drained() throws IOException {
    if (buffer.length() >= capacity) {
      flush();
    }
    return this;
  }
}
