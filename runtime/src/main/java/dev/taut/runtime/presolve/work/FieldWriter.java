package dev.taut.runtime.presolve.work;

import dev.taut.runtime.bounds.Side;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** Writes the fields of an undo log. {@link FieldReader} reads them. */
public final class FieldWriter {
  private final DataOutput out;

  public FieldWriter(DataOutput out) {
    this.out = out;
  }

  /** Writes a count or an index, seven bits to a byte. */
  public FieldWriter index(int value) throws IOException {
    int rest = value;
    while (rest >= 0x80) {
      out.writeByte(rest | 0x80);
      rest >>>= 7;
    }
    out.writeByte(rest);
    return this;
  }

  public FieldWriter indices(int[] values) throws IOException {
    index(values.length);
    for (int value : values) {
      index(value);
    }
    return this;
  }

  public FieldWriter number(double value) throws IOException {
    out.writeDouble(value);
    return this;
  }

  public FieldWriter flag(boolean value) throws IOException {
    out.writeBoolean(value);
    return this;
  }

  public FieldWriter side(Side side) throws IOException {
    return flag(side == Side.UPPER);
  }

  public FieldWriter text(String text) throws IOException {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    index(bytes.length);
    out.write(bytes);
    return this;
  }

  public FieldWriter vector(SparseVector vector) throws IOException {
    index(vector.size());
    for (int k = 0; k < vector.size(); k++) {
      index(vector.indices()[k]).number(vector.values()[k]);
    }
    return this;
  }
}
