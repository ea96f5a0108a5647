package dev.taut.lang.evaluate;

import dev.taut.lang.taut.Expression;
import dev.taut.lang.value.TupleSet;
import dev.taut.lang.value.TupleTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One entry of a compiled indexing expression: a cursor over a set, or over a slice of it. */
final class Level {
  /** A look-up costs more than a visit to fewer tuples than this. */
  private static final int LEAST_SIFTED = 4;

  final Expression written;
  final SetCode code;

  /** One for each component that the slice leaves open. */
  final Index[] indices;

  /** Whether the same tuples come each time, so that their number is known beforehand. */
  final boolean isConstant;

  /** The parameters by whose zeros the level might skip. */
  final List<Sieve> sieves = new ArrayList<>();

  private final int[] open;
  private final LongSupplier[] filters;
  private final int mask;
  private final long[] key;
  private final long[] whole;
  private TupleSet set = new TupleTable(0);
  private int @Nullable [] positions;
  private Sieve.@Nullable Mesh mesh;

  private long visits;
  private long nextTry = 1 << 10;
  private int next;
  private int end;

  /**
   * Makes a level.
   *
   * @param mask a bit for each component that a filter fixes
   */
  Level(
      Expression written,
      SetCode code,
      Index[] indices,
      LongSupplier[] filters,
      int mask,
      boolean isConstant) {
    this.written = written;
    this.code = code;
    this.indices = indices;
    this.filters = filters;
    this.mask = mask;
    this.isConstant = isConstant;
    this.key = new long[filters.length];
    this.whole = new long[indices.length + filters.length];
    this.open =
        IntStream.range(0, whole.length)
            .filter(component -> (mask >> component & 1) == 0)
            .toArray();
  }

  void open() {
    set = code.tuples().get();
    next = 0;
    end = set.size();
    if (mask != 0 && end > 0) {
      for (int k = 0; k < key.length; k++) {
        key[k] = filters[k].getAsLong();
      }
      TupleSet.Slices slices = set.slices(mask);
      int group = slices.keys().find(key);
      positions = slices.positions();
      next = group < 0 ? 0 : slices.starts()[group];
      end = group < 0 ? 0 : slices.starts()[group + 1];
    }
    if ((mesh != null || !sieves.isEmpty()) && end >= LEAST_SIFTED) {
      sift();
    }
    for (Index index : indices) {
      index.source = set;
    }
  }

  private void sift() {
    visits += end;
    if (visits >= nextTry) {
      nextTry = 2 * visits;
      List<Sieve> ready = sieves.stream().filter(sieve -> sieve.isReady(visits)).toList();
      sieves.removeAll(ready);
      mesh =
          Stream.concat(
                  Stream.ofNullable(mesh),
                  ready.stream().flatMap(sieve -> sieve.mesh(this).stream()))
              .min(Comparator.comparingDouble(Sieve.Mesh::share))
              .orElse(null);
    }
    positions = null;
    if (mesh != null && mesh.select()) {
      positions = mesh.positions;
      next = mesh.from;
      end = mesh.to;
    }
  }

  boolean advance() {
    if (next == end) {
      return false;
    }
    int position = positions == null ? next : positions[next];
    next++;
    for (int k = 0; k < indices.length; k++) {
      indices[k].value = set.get(position, open[k]);
      indices[k].position = position;
    }
    return true;
  }

  /** Gives the indices the values from an offset on, and tells whether the entry has them. */
  boolean bind(long[] values, int offset) {
    int filter = 0;
    int index = 0;
    for (int component = 0; component < whole.length; component++) {
      whole[component] =
          (mask >> component & 1) == 0 ? values[offset + index++] : filters[filter++].getAsLong();
    }
    for (int k = 0; k < indices.length; k++) {
      indices[k].value = values[offset + k];
      indices[k].source = null;
    }
    return code.contains().test(whole);
  }

  /** The tuple that {@link #bind} last looked for. */
  long[] sought() {
    return whole;
  }
}
