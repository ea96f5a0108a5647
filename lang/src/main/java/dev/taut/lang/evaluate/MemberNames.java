package dev.taut.lang.evaluate;

import dev.taut.lang.value.KeyList;
import dev.taut.lang.value.Symbols;
import dev.taut.lang.value.TupleSet;
import dev.taut.runtime.problem.NameBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The names of one declaration's members as bytes, for one thread. In a grid, a name is a head that
 * neighbours share, and one of a few tails.
 */
public final class MemberNames {
  private static final int MOST_TAILS = 1 << 10;

  private final byte[] stem;
  private final MemberSpace space;
  private final KeyList keys;
  private final Symbols symbols;

  private final NameBuffer head = new NameBuffer();
  private final byte[] @Nullable [] tails;
  private final long[] tuple;
  private final int tailStart;

  /** The head is that of the keys from this one on, one for each tail. */
  private long headKey = Long.MIN_VALUE / 2;

  MemberNames(String name, MemberSpace space, KeyList keys, Symbols symbols) {
    this.stem = name.getBytes(StandardCharsets.UTF_8);
    this.space = space;
    this.keys = keys;
    this.symbols = symbols;
    TupleSet[] axes = space.axes();
    this.tuple = new long[space.arity()];
    int count = 1;
    int start = tuple.length;
    for (int axis = axes.length - 1;
        axis >= 0 && axes[axis].size() > 0 && axes[axis].size() <= MOST_TAILS / count;
        axis--) {
      count *= axes[axis].size();
      start -= axes[axis].dimension();
    }
    this.tails = new byte[count][];
    this.tailStart = start;
  }

  public void appendTo(int slot, NameBuffer buffer) {
    long key = keys.key(slot);
    if (key < headKey || key - headKey >= tails.length) {
      headKey = key - key % tails.length;
      space.copySubscripts(key, tuple);
      head.truncate(0);
      head.append(stem);
      appendSubscripts(0, tailStart, head);
    }
    byte[] tail = tails[(int) (key - headKey)];
    buffer.append(head.bytes(), 0, head.length());
    buffer.append(tail == null ? makeTail(key) : tail);
  }

  /** A name with a byte that is no visible ASCII if any member's has one, or else a longest one. */
  public String extreme() {
    NameBuffer text = new NameBuffer();
    int[] worst = new int[tuple.length];
    int offset = 0;
    for (TupleSet set : space.tuples()) {
      for (int component = 0; component < set.dimension(); component++, offset++) {
        for (int position = 0; position < set.size(); position++) {
          long symbol = set.get(position, component);
          if (position == 0 || symbol != set.get(position - 1, component)) {
            text.truncate(0);
            symbols.appendExact(symbol, text);
            int rank = isVisible(text) ? text.length() : Integer.MAX_VALUE;
            tuple[offset] = rank > worst[offset] ? symbol : tuple[offset];
            worst[offset] = Math.max(rank, worst[offset]);
          }
        }
      }
    }
    text.truncate(0);
    text.append(stem);
    appendSubscripts(0, tuple.length, text);
    return text + (tuple.length == 0 ? "" : "]");
  }

  private static boolean isVisible(NameBuffer text) {
    int at = 0;
    while (at < text.length() && text.bytes()[at] > ' ' && text.bytes()[at] != 0x7F) {
      at++;
    }
    return at == text.length();
  }

  private byte[] makeTail(long key) {
    NameBuffer text = new NameBuffer();
    space.copySubscripts(key, tuple);
    appendSubscripts(tailStart, tuple.length, text);
    text.append(tuple.length == 0 ? "" : "]");
    byte[] tail = Arrays.copyOf(text.bytes(), text.length());
    tails[(int) (key - headKey)] = tail;
    return tail;
  }

  private void appendSubscripts(int from, int to, NameBuffer text) {
    for (int k = from; k < to; k++) {
      text.append(k == 0 ? '[' : ',');
      symbols.appendExact(tuple[k], text);
    }
  }
}
