package dev.taut.lang.value;

import dev.taut.lang.diagnostic.Limits;
import java.util.Arrays;

/**
 * Distinct keys below a known limit, in the order of their arrival. The index to find them is built
 * only when asked for: a hash table while they are sparse, and a plain array once they are dense.
 */
public final class KeyList {
  private static final int DENSITY = 16;
  private static final int SMALL = 1 << 12;

  private final long limit;
  private long[] keys = new long[2];
  private int size;
  private int indexed;
  private boolean isDense;

  /** One more than a key's slot; 0 is free. */
  private int[] index = new int[4];

  public KeyList(long limit) {
    this.limit = limit;
  }

  public int size() {
    return size;
  }

  public long key(int slot) {
    return keys[slot];
  }

  /** Appends a key that is not there yet, and gives its slot. */
  public int add(long key) {
    if (size == keys.length) {
      keys = Arrays.copyOf(keys, (int) Math.min(2L * size, Math.max(limit, size + 1L)));
    }
    keys[size] = key;
    return size++;
  }

  /** The key's slot, or -1. */
  public int find(long key) {
    if (indexed < size) {
      catchUp();
    }
    return index[bucket(key)] - 1;
  }

  private int bucket(long key) {
    if (isDense) {
      return (int) key;
    }
    int mask = index.length - 1;
    int bucket = (int) TupleTable.mix(key) & mask;
    while (index[bucket] != 0 && keys[index[bucket] - 1] != key) {
      bucket = (bucket + 1) & mask;
    }
    return bucket;
  }

  private void catchUp() {
    if (!isDense && 3 * size > index.length) {
      isDense = limit <= Math.min(Math.max(SMALL, (long) DENSITY * size), Limits.MEMBERS);
      index = new int[isDense ? (int) limit : Math.min(Integer.highestOneBit(size), 1 << 27) * 8];
      indexed = 0;
    }
    while (indexed < size) {
      index[bucket(keys[indexed])] = ++indexed;
    }
  }
}
