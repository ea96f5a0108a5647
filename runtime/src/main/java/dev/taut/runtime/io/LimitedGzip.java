package dev.taut.runtime.io;

import dev.taut.runtime.Internal;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** Unzips, and gives up on a file that swells far more than any model does. */
@Internal
public final class LimitedGzip extends GZIPInputStream {
  private static final long FREE_BYTES = 32L << 20;
  public static final int MAX_RATIO = 200;

  private final Path file;
  private final Counter packed;
  private long unpacked;

  private LimitedGzip(Path file, Counter packed) throws IOException {
    super(packed, 1 << 14);
    this.file = file;
    this.packed = packed;
  }

  public static boolean swellsTooFar(long packed, long unpacked) {
    return unpacked > FREE_BYTES && unpacked > MAX_RATIO * packed;
  }

  static InputStream open(Path file, InputStream bytes) throws IOException {
    return new LimitedGzip(file, new Counter(bytes));
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    int count = super.read(target, offset, length);
    unpacked += Math.max(count, 0);
    if (swellsTooFar(packed.count, unpacked)) {
      throw new InputException(
          file,
          "the file unpacks to more than "
              + MAX_RATIO
              + " times its size; if that is meant, unpack it first");
    }
    return count;
  }

  private static final class Counter extends FilterInputStream {
    private long count;

    Counter(InputStream bytes) {
      super(bytes);
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int read = super.read(target, offset, length);
      count += Math.max(read, 0);
      return read;
    }
  }
}
