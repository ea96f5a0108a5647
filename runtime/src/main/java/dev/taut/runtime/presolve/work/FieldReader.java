package dev.taut.runtime.presolve.work;

import dev.taut.runtime.bounds.Side;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/**
 * Reads what {@link FieldWriter} wrote, for a problem of a known size. A field that is out of range
 * gives an {@link IllegalArgumentException}, and a missing one a {@link
 * java.nio.BufferUnderflowException}.
 */
public final class FieldReader {
  private final ByteBuffer in;
  private final int rows;
  private final int columns;

  public FieldReader(ByteBuffer in, int rows, int columns) {
    this.in = in;
    this.rows = rows;
    this.columns = columns;
  }

  /** An index below the limit. */
  public int index(int limit) {
    long value = 0;
    int next = 0x80;
    for (int shift = 0; (next & 0x80) != 0 && shift < Integer.SIZE; shift += 7) {
      next = in.get();
      value |= (long) (next & 0x7f) << shift;
    }
    if (value >= limit) {
      throw new IllegalArgumentException("the number " + value + " is out of range");
    }
    return (int) value;
  }

  /** How many items follow. Each takes a byte at least, which bounds what is allocated. */
  public int count() {
    return index(in.remaining());
  }

  public int row() {
    return index(rows);
  }

  public int column() {
    return index(columns);
  }

  public int[] rows() {
    return indices(rows);
  }

  public int[] columns() {
    return indices(columns);
  }

  private int[] indices(int limit) {
    int[] indices = new int[index(limit + 1)];
    for (int k = 0; k < indices.length; k++) {
      indices[k] = index(limit);
    }
    return indices;
  }

  public double number() {
    return in.getDouble();
  }

  public boolean flag() {
    return in.get() != 0;
  }

  public Side side() {
    return flag() ? Side.UPPER : Side.LOWER;
  }

  public String text() {
    byte[] bytes = new byte[count()];
    in.get(bytes);
    return new String(bytes, StandardCharsets.UTF_8);
  }

  /** Entries of a row, whose indices are columns. */
  public SparseVector rowEntries() {
    return vector(columns);
  }

  public SparseVector columnEntries() {
    return vector(rows);
  }

  private SparseVector vector(int limit) {
    int[] indices = new int[count()];
    double[] values = new double[indices.length];
    for (int k = 0; k < indices.length; k++) {
      indices[k] = index(limit);
      values[k] = number();
    }
    return new SparseVector(indices, values);
  }
}
