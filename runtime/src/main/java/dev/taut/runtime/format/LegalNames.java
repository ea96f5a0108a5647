package dev.taut.runtime.format;

import dev.taut.runtime.problem.NameBuffer;
import dev.taut.runtime.problem.Names;
import dev.taut.runtime.problem.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Predicate;

/**
 * Names as a file will have them: legal and unique. Unless all are known to be legal as they are,
 * they are packed into pages of bytes. A legal name never changes. One that had to change, and then
 * collides, gets {@code ~} and a number.
 */
final class LegalNames implements Names {
  private static final int PAGE_BITS = 18;
  private static final int PAGE = 1 << PAGE_BITS;

  private final NameStyle style;
  private final long[] addresses;
  private final NameBuffer buffer = new NameBuffer();
  private byte[][] pages = new byte[1][];
  private long end;

  private LegalNames(int count, NameStyle style) {
    this.style = style;
    this.addresses = new long[count];
  }

  /** The names of the rows, and that of the objective, which differs from them all. */
  record OfRows(Names rows, String objective) {}

  static OfRows ofRows(Problem problem, NameStyle style) {
    String objective = problem.objectiveName();
    if (needNoChange(problem.rowNames(), style, name -> !stem(name).equals(stem(objective)))
        && isPlain(objective)) {
      return new OfRows(problem.rowNames(), objective);
    }
    int rows = problem.rows();
    LegalNames legal = new LegalNames(rows + 1, style);
    BitSet changed = legal.addAll(rows, problem.rowNames());
    legal.add(rows, index -> problem.objectiveName());
    if (!changed.isEmpty() || legal.repeatsEarlier(rows)) {
      changed.set(rows);
      legal.separate(changed);
    }
    return new OfRows(legal, legal.name(rows));
  }

  static Names ofColumns(Problem problem, NameStyle style) {
    return needNoChange(problem.columnNames(), style, name -> true)
        ? problem.columnNames()
        : of(problem.columns(), problem.columnNames(), style);
  }

  private static boolean needNoChange(Names names, NameStyle style, Predicate<String> isFree) {
    return style == NameStyle.MPS
        && names
            .extremes()
            .filter(all -> all.stream().allMatch(isFree.and(LegalNames::isPlain)))
            .isPresent();
  }

  private static boolean isPlain(String name) {
    NameBuffer text = new NameBuffer();
    text.append(name);
    return text.length() == name.length() && !NameStyle.MPS.legalise(text);
  }

  private static String stem(String name) {
    return name.indexOf('[') < 0 ? name : name.substring(0, name.indexOf('['));
  }

  /** The sets, which need not have names that differ. */
  static LegalNames ofSets(Problem problem, NameStyle style) {
    int count = problem.sets().size();
    LegalNames legal = new LegalNames(count, style);
    BitSet all = legal.addAll(count, index -> problem.sets().get(index).name());
    all.set(0, count);
    legal.separate(all);
    return legal;
  }

  static LegalNames of(int count, Names names, NameStyle style) {
    LegalNames legal = new LegalNames(count, style);
    legal.separate(legal.addAll(count, names));
    return legal;
  }

  @Override
  public String name(int index) {
    NameBuffer name = new NameBuffer();
    appendTo(index, name);
    return name.toString();
  }

  @Override
  public void appendTo(int index, NameBuffer target) {
    byte[] page = page(index);
    int offset = offset(index);
    target.append(page, offset + 1, page[offset] & 0xFF);
  }

  private BitSet addAll(int count, Names names) {
    BitSet changed = new BitSet();
    Names own = names.forOneThread();
    for (int index = 0; index < count; index++) {
      if (add(index, own)) {
        changed.set(index);
      }
    }
    return changed;
  }

  private boolean add(int index, Names names) {
    buffer.truncate(0);
    names.appendTo(index, buffer);
    boolean changed = style.legalise(buffer);
    store(index);
    return changed;
  }

  private void store(int index) {
    int size = buffer.length() + 1;
    int pageNumber = (int) ((end + size) >> PAGE_BITS);
    end = Math.max(end, (long) pageNumber << PAGE_BITS);
    if (pageNumber == pages.length) {
      pages = Arrays.copyOf(pages, 2 * pageNumber);
    }
    if (pages[pageNumber] == null) {
      pages[pageNumber] = new byte[PAGE];
    }
    addresses[index] = end;
    pages[pageNumber][offset(index)] = (byte) buffer.length();
    System.arraycopy(buffer.bytes(), 0, pages[pageNumber], offset(index) + 1, buffer.length());
    end += size;
  }

  private boolean repeatsEarlier(int index) {
    for (int earlier = 0; earlier < index; earlier++) {
      if (same(earlier, index)) {
        return true;
      }
    }
    return false;
  }

  /** Marks each changed name that another name has too. */
  private void separate(BitSet changed) {
    if (changed.isEmpty()) {
      return;
    }
    int[] table = new int[Integer.highestOneBit(addresses.length) * 4];
    for (int index = 0; index < addresses.length; index++) {
      if (!changed.get(index)) {
        insert(table, index);
      }
    }
    int mark = 2;
    for (int index = changed.nextSetBit(0); index >= 0; index = changed.nextSetBit(index + 1)) {
      byte[] page = page(index);
      int offset = offset(index);
      while (!insert(table, index)) {
        buffer.truncate(0);
        buffer.append(page, offset + 1, page[offset] & 0xFF);
        style.shorten(buffer);
        buffer.append("~" + mark++);
        store(index);
      }
    }
  }

  private boolean insert(int[] table, int index) {
    byte[] page = page(index);
    int offset = offset(index);
    long hash = 0;
    for (int at = offset + (page[offset] & 0xFF); at > offset; at--) {
      hash = (hash + page[at]) * 0x9E3779B97F4A7C15L;
    }
    int slot = (int) (hash >>> 33) & (table.length - 1);
    for (; table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
      if (same(table[slot] - 1, index)) {
        return false;
      }
    }
    table[slot] = index + 1;
    return true;
  }

  private boolean same(int first, int second) {
    int from = offset(first);
    int other = offset(second);
    int size = (page(first)[from] & 0xFF) + 1;
    return page(first)[from] == page(second)[other]
        && Arrays.equals(page(first), from, from + size, page(second), other, other + size);
  }

  private byte[] page(int index) {
    return pages[(int) (addresses[index] >> PAGE_BITS)];
  }

  private int offset(int index) {
    return (int) addresses[index] & (PAGE - 1);
  }
}
