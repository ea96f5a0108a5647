package dev.taut.lang.evaluate;

import dev.taut.lang.value.KeyList;
import dev.taut.lang.value.Symbols;
import dev.taut.lang.value.TupleSet;
import dev.taut.runtime.problem.NameBuffer;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The names of one declaration's members as bytes, put together from pieces that are kept. */
public final class MemberNames {
  private static final int MOST_PIECES = 1 << 20;

  private final byte[] prefix;
  private final MemberSpace space;
  private final KeyList keys;
  private final Symbols symbols;
  private final TupleSet[] axes;
  private final byte[][] @Nullable [] pieces;

  MemberNames(String name, MemberSpace space, KeyList keys, Symbols symbols) {
    this.prefix = name.getBytes(StandardCharsets.UTF_8);
    this.space = space;
    this.keys = keys;
    this.symbols = symbols;
    this.axes = space.axes();
    this.pieces = new byte[axes.length][][];
    for (int axis = 0; axis < axes.length; axis++) {
      pieces[axis] = new byte[Math.min(axes[axis].size(), MOST_PIECES)][];
    }
  }

  public void appendTo(int slot, NameBuffer buffer) {
    buffer.append(prefix);
    if (!space.isGrid()) {
      buffer.append(piece('[', space.subscripts(keys.key(slot))));
    } else if (axes.length > 0) {
      appendAxes(axes.length - 1, keys.key(slot), buffer);
    } else {
      return;
    }
    buffer.append(']');
  }

  private void appendAxes(int axis, long key, NameBuffer buffer) {
    int size = axes[axis].size();
    // Division of ints is much the faster.
    long rest = key <= Integer.MAX_VALUE ? (int) key / size : key / size;
    int position = (int) (key - rest * size);
    if (axis > 0) {
      appendAxes(axis - 1, rest, buffer);
    }
    byte[] piece = position < MOST_PIECES ? pieces[axis][position] : null;
    if (piece == null) {
      piece = piece(axis == 0 ? '[' : ',', axes[axis].tuple(position));
      if (position < MOST_PIECES) {
        pieces[axis][position] = piece;
      }
    }
    buffer.append(piece);
  }

  private byte[] piece(char opener, long[] subscripts) {
    StringJoiner text = new StringJoiner(",", String.valueOf(opener), "");
    for (long subscript : subscripts) {
      text.add(symbols.exact(subscript));
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }
}
