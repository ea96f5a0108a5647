package dev.taut.lang.evaluate;

import dev.taut.lang.taut.Range;
import dev.taut.lang.taut.Reference;
import dev.taut.lang.value.TupleSet;
import dev.taut.lang.value.TupleTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the subscripts of one declaration, so that a member is one {@code long}. Where the domain
 * is a product of constant sets, the key is the position in that grid and needs no memory; else the
 * subscripts are interned as they come.
 */
final class MemberSpace {
  private static final double LARGEST_GRID = 0x1p62;

  private final TupleSet[] axes;
  private final @Nullable TupleTable interned;
  private final int[] sizes;
  private final long[][] parts;
  private final int arity;
  private final long limit;

  MemberSpace(Loop domain) {
    arity = domain.indices().length;
    List<TupleSet> sets = new ArrayList<>();
    double size = 1;
    for (Level level : domain.levels()) {
      if (level.isConstant
          && (level.written instanceof Reference || level.written instanceof Range)) {
        TupleSet set = level.code.tuples().get();
        sets.add(set);
        size *= Math.max(set.size(), 1);
      }
    }
    boolean isGrid = sets.size() == domain.levels().length && size < LARGEST_GRID;
    axes = isGrid ? sets.toArray(new TupleSet[0]) : new TupleSet[0];
    interned = isGrid ? null : new TupleTable(arity);
    sizes = Arrays.stream(axes).mapToInt(TupleSet::size).toArray();
    parts = new long[axes.length][];
    Arrays.setAll(parts, axis -> new long[axes[axis].dimension()]);
    limit = isGrid ? (long) size : Long.MAX_VALUE;
  }

  boolean isGrid() {
    return interned == null;
  }

  /** The sets of a grid, the slowest first. */
  TupleSet[] axes() {
    return axes;
  }

  /** The sizes of the axes, which saves asking each set. */
  int[] sizes() {
    return sizes;
  }

  /** All keys are below this. */
  long limit() {
    return limit;
  }

  /** The key of some subscripts, or -1 if they are outside a grid. */
  long key(long[] subscripts) {
    if (interned != null) {
      return interned.intern(subscripts);
    }
    long key = 0;
    int offset = 0;
    for (int axis = 0; axis < axes.length; axis++) {
      System.arraycopy(subscripts, offset, parts[axis], 0, parts[axis].length);
      offset += parts[axis].length;
      int position = axes[axis].find(parts[axis]);
      if (position < 0) {
        return -1;
      }
      key = key * sizes[axis] + position;
    }
    return key;
  }

  /** The key of the tuple that the declaration's own domain has reached. */
  long keyAt(Loop domain) {
    if (interned != null) {
      return interned.intern(domain.tuple());
    }
    long key = 0;
    for (int axis = 0; axis < axes.length; axis++) {
      key = key * sizes[axis] + domain.levels()[axis].indices[0].position;
    }
    return key;
  }

  int arity() {
    return arity;
  }

  /** Sets whose product has the subscripts of every key so far. */
  List<TupleSet> tuples() {
    return interned == null ? List.of(axes) : List.of(interned);
  }

  long[] subscripts(long key) {
    long[] subscripts = new long[arity];
    copySubscripts(key, subscripts);
    return subscripts;
  }

  void copySubscripts(long key, long[] target) {
    if (interned != null) {
      interned.copy((int) key, target, 0);
      return;
    }
    int offset = arity;
    long rest = key;
    for (int axis = axes.length - 1; axis >= 0; axis--) {
      int size = sizes[axis];
      // Division of ints is much the faster.
      long next = rest <= Integer.MAX_VALUE ? (int) rest / size : rest / size;
      offset -= axes[axis].dimension();
      axes[axis].copy((int) (rest - next * size), target, offset);
      rest = next;
    }
  }
}
