package dev.taut.lang.value;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An ordered set of tuples of one length. Positions count from 0. */
public abstract class TupleSet {
  private final int dimension;
  private @Nullable Map<Integer, Slices> slices;

  /**
   * The positions of the tuples, grouped by the components that a slice fixes. The group of the key
   * at position k is {@code positions[starts[k]]} up to {@code positions[starts[k + 1]]}.
   */
  public record Slices(TupleSet keys, int[] starts, int[] positions) {}

  TupleSet(int dimension) {
    this.dimension = dimension;
  }

  public final int dimension() {
    return dimension;
  }

  public abstract int size();

  public abstract long get(int position, int component);

  /** The position of a tuple, or -1. */
  public abstract int find(long[] tuple);

  /** The position of a symbol in a set of dimension 1, or -1. */
  public abstract int find(long symbol);

  public final long[] tuple(int position) {
    long[] tuple = new long[dimension];
    copy(position, tuple, 0);
    return tuple;
  }

  public final void copy(int position, long[] target, int offset) {
    for (int component = 0; component < dimension; component++) {
      target[offset + component] = get(position, component);
    }
  }

  /** The index for slices that fix the components in a bit mask, built on first use. */
  public final Slices slices(int mask) {
    if (slices == null) {
      slices = new HashMap<>();
    }
    return slices.computeIfAbsent(mask, this::group);
  }

  private Slices group(int mask) {
    TupleTable keys = new TupleTable(Integer.bitCount(mask));
    long[] key = new long[keys.dimension()];
    int[] groups = new int[size()];
    for (int position = 0; position < groups.length; position++) {
      int next = 0;
      for (int rest = mask; rest != 0; rest &= rest - 1) {
        key[next++] = get(position, Integer.numberOfTrailingZeros(rest));
      }
      groups[position] = keys.intern(key);
    }
    int[] starts = new int[keys.size() + 2];
    for (int group : groups) {
      starts[group + 2]++;
    }
    for (int group = 1; group < starts.length; group++) {
      starts[group] += starts[group - 1];
    }
    int[] positions = new int[groups.length];
    for (int position = 0; position < groups.length; position++) {
      positions[starts[groups[position] + 1]++] = position;
    }
    return new Slices(keys, starts, positions);
  }
}
