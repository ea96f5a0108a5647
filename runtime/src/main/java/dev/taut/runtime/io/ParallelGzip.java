package dev.taut.runtime.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/**
 * Compresses blocks on all cores, and joins them into one gzip member (RFC 1952). Each block ends
 * on a byte and may refer to the one before, so the file is hardly larger than a serial one.
 */
final class ParallelGzip extends OutputStream {
  private static final int BLOCK = 1 << 20;
  private static final int WINDOW = 1 << 15;
  private static final byte[] HEADER = {0x1F, (byte) 0x8B, Deflater.DEFLATED, 0, 0, 0, 0, 0, 0, -1};

  private final OutputStream file;
  private final Deque<CompletableFuture<byte[]>> pending = new ArrayDeque<>();
  private final CRC32 checksum = new CRC32();
  private byte[] previous = new byte[0];
  private byte[] block = new byte[BLOCK];
  private int length;
  private long total;
  private boolean isClosed;

  ParallelGzip(OutputStream file) throws IOException {
    this.file = file;
    file.write(HEADER);
  }

  @Override
  public void write(int single) throws IOException {
    write(new byte[] {(byte) single}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int from, int count) throws IOException {
    checksum.update(bytes, from, count);
    total += count;
    for (int done = 0; done < count; ) {
      int more = Math.min(count - done, BLOCK - length);
      System.arraycopy(bytes, from + done, block, length, more);
      length += more;
      done += more;
      if (length == BLOCK) {
        byte[] before = previous;
        byte[] full = block;
        pending.add(
            CompletableFuture.supplyAsync(
                () -> deflate(before, full, BLOCK), task -> new Thread(task, "gzip").start()));
        previous = full;
        block = new byte[BLOCK];
        length = 0;
        drainTo(Runtime.getRuntime().availableProcessors());
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (!isClosed) {
      isClosed = true;
      byte[] last = deflate(previous, block, length);
      drainTo(0);
      file.write(last);
      ByteBuffer trailer = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
      file.write(trailer.putInt((int) checksum.getValue()).putInt((int) total).array());
      file.close();
    }
  }

  private void drainTo(int most) throws IOException {
    while (pending.size() > most) {
      file.write(pending.remove().join());
    }
  }

  /** A block that is not full is the last. */
  private static byte[] deflate(byte[] before, byte[] bytes, int count) {
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    try {
      if (before.length > 0) {
        deflater.setDictionary(before, BLOCK - WINDOW, WINDOW);
      }
      deflater.setInput(bytes, 0, count);
      if (count < BLOCK) {
        deflater.finish();
      }
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      byte[] piece = new byte[2 * WINDOW];
      int made;
      do {
        made = deflater.deflate(piece, 0, piece.length, Deflater.SYNC_FLUSH);
        packed.write(piece, 0, made);
      } while (count < BLOCK ? !deflater.finished() : made == piece.length);
      return packed.toByteArray();
    } finally {
      deflater.end();
    }
  }
}
