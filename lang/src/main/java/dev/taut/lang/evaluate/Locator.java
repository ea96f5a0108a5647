package dev.taut.lang.evaluate;

import dev.taut.lang.taut.Reference;
import dev.taut.lang.value.TupleSet;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** The compiled subscripts of a reference, which give the key of the member meant. */
final class Locator {
  private final Entity<?> entity;
  private final Reference written;
  private final LongSupplier[] subscripts;

  /** For each subscript that is a bare dummy index, that index. */
  private final @Nullable Index[] indices;

  private TupleSet @Nullable [] axes;
  private int[] sizes = new int[0];

  Locator(
      Entity<?> entity, Reference written, LongSupplier[] subscripts, @Nullable Index[] indices) {
    this.entity = entity;
    this.written = written;
    this.subscripts = subscripts;
    this.indices = indices;
  }

  long key() {
    TupleSet[] grid = axes;
    if (grid == null) {
      return keyByTuple();
    }
    long key = 0;
    for (int k = 0; k < grid.length; k++) {
      TupleSet axis = grid[k];
      Index index = indices[k];
      int position =
          index != null && axis == index.source
              ? index.position
              : axis.find(subscripts[k].getAsLong());
      if (position < 0) {
        return keyByTuple();
      }
      key = key * sizes[k] + position;
    }
    return key;
  }

  private long keyByTuple() {
    MemberSpace space = entity.space();
    if (space.isGrid() && space.axes().length == subscripts.length) {
      axes = space.axes();
      sizes = space.sizes();
    }
    long[] tuple = new long[subscripts.length];
    for (int k = 0; k < tuple.length; k++) {
      tuple[k] = subscripts[k].getAsLong();
    }
    long key = space.key(tuple);
    if (key < 0) {
      throw entity.outside(tuple, written);
    }
    return key;
  }
}
