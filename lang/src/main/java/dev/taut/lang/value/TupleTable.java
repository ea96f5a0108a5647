package dev.taut.lang.value;

import java.util.Arrays;

/** Tuples in the order of their arrival, in one array, with a hash index. */
public final class TupleTable extends TupleSet {
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private long[] components;
  private int size;

  /** One more than a tuple's position; 0 is free. */
  private int[] buckets = new int[8];

  public TupleTable(int dimension) {
    super(dimension);
    components = new long[4 * dimension];
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public long get(int position, int component) {
    return components[position * dimension() + component];
  }

  @Override
  public int find(long[] tuple) {
    return buckets[bucket(tuple, 0)] - 1;
  }

  @Override
  public int find(long symbol) {
    int mask = buckets.length - 1;
    int bucket = (int) mix(symbol) & mask;
    while (buckets[bucket] != 0 && components[buckets[bucket] - 1] != symbol) {
      bucket = (bucket + 1) & mask;
    }
    return buckets[bucket] - 1;
  }

  /** Adds a copy of the tuple if it is new, and tells whether it was. */
  public boolean add(long[] tuple) {
    int before = size;
    return intern(tuple) == before;
  }

  /** The tuple's position, after adding a copy of it if it is new. */
  public int intern(long[] tuple) {
    int bucket = bucket(tuple, 0);
    if (buckets[bucket] != 0) {
      return buckets[bucket] - 1;
    }
    if ((size + 1L) * dimension() > components.length) {
      if (components.length == LONGEST_ARRAY) {
        throw new OutOfMemoryError("a set is too large for one array");
      }
      components = Arrays.copyOf(components, (int) Math.min(2L * components.length, LONGEST_ARRAY));
    }
    System.arraycopy(tuple, 0, components, size * dimension(), dimension());
    buckets[bucket] = ++size;
    if (2 * size > buckets.length) {
      buckets = new int[2 * buckets.length];
      for (int position = 0; position < size; position++) {
        buckets[bucket(components, position * dimension())] = position + 1;
      }
    }
    return size - 1;
  }

  private int bucket(long[] tuples, int offset) {
    int length = dimension();
    long hash = 0;
    for (int k = 0; k < length; k++) {
      hash = mix(hash + tuples[offset + k]);
    }
    int mask = buckets.length - 1;
    int bucket = (int) hash & mask;
    while (buckets[bucket] != 0 && !matches(buckets[bucket] - 1, tuples, offset)) {
      bucket = (bucket + 1) & mask;
    }
    return bucket;
  }

  private boolean matches(int position, long[] tuples, int offset) {
    int length = dimension();
    for (int k = 0; k < length; k++) {
      if (components[position * length + k] != tuples[offset + k]) {
        return false;
      }
    }
    return true;
  }

  /** Whole numbers differ only in their high bits, and strings only in their low ones. */
  static long mix(long value) {
    long mixed = (value ^ (value >>> 32)) * 0x9E37_79B9_7F4A_7C15L;
    return mixed ^ (mixed >>> 32);
  }
}
