package dev.taut.runtime.format;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a run of items on all cores. Each thread formats a part into a buffer of its own, and
 * waits for that part's turn to empty it. So the bytes are the same on any number of cores.
 */
final class OrderedParts {
  static final int ITEMS_IN_A_PART = 1 << 11;

  private static final int BUFFER = 1 << 20;

  private final OutputStream stream;
  private final int count;
  private final AtomicInteger taken = new AtomicInteger();
  private byte[] heading;
  private int turn;
  private @Nullable Throwable failure;

  OrderedParts(OutputStream stream, String heading, int count) {
    this.stream = stream;
    this.heading = heading.getBytes(StandardCharsets.US_ASCII);
    this.count = count;
  }

  void write(Function<ByteSink, ByteSink.Item> writers) throws IOException {
    int threads = Math.min(Runtime.getRuntime().availableProcessors(), 1 + count / ITEMS_IN_A_PART);
    if (threads == 1) {
      new Worker().run(writers);
    } else {
      IntStream.range(0, threads).parallel().forEach(thread -> new Worker().run(writers));
    }
    if (failure instanceof IOException fault) {
      throw fault;
    } else if (failure instanceof RuntimeException fault) {
      throw fault;
    } else if (failure instanceof Error fault) {
      throw fault;
    }
  }

  /** Tells whether all the parts before this one were written. */
  private synchronized boolean await(int part) {
    while (turn < part && failure == null) {
      try {
        wait();
      } catch (InterruptedException stop) {
        Thread.currentThread().interrupt();
        finish(new InterruptedIOException());
      }
    }
    return failure == null;
  }

  private synchronized void finish(@Nullable Throwable fault) {
    failure = failure == null ? fault : failure;
    turn++;
    notifyAll();
  }

  private final class Worker extends OutputStream {
    private int part;

    void run(Function<ByteSink, ByteSink.Item> writers) {
      try {
        ByteSink out = new ByteSink(this, count > ITEMS_IN_A_PART ? BUFFER : ByteSink.BUFFER);
        ByteSink.Item writer = writers.apply(out);
        for (part = taken.getAndIncrement();
            (long) part * ITEMS_IN_A_PART < count;
            part = taken.getAndIncrement()) {
          int first = part * ITEMS_IN_A_PART;
          for (int k = 0; k < Math.min(ITEMS_IN_A_PART, count - first); k++) {
            writer.write(first + k);
          }
          out.flush();
          finish(null);
        }
      } catch (IOException | RuntimeException | Error fault) {
        // Waiting makes the fault that is reported the first one in the file.
        await(part);
        finish(fault);
      }
    }

    @Override
    public void write(int single) throws IOException {
      write(new byte[] {(byte) single}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      if (!await(part)) {
        throw new InterruptedIOException();
      }
      if (length > 0) {
        stream.write(heading);
        heading = new byte[0];
        stream.write(bytes, from, length);
      }
    }
  }
}
