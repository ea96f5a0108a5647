package dev.taut.lang.instantiate;

import dev.taut.lang.taut.Declaration;
import dev.taut.lang.value.Symbols;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/** The way back from all rows, all columns or all SOS sets to their declarations. */
public final class Families {
  private final List<Family> families = new ArrayList<>();
  private final List<IntFunction<long[]>> subscripts = new ArrayList<>();
  private final Symbols symbols;
  private int[] firsts = new int[0];
  private int count;

  Families(Symbols symbols) {
    this.symbols = symbols;
  }

  /** Appends a family, unless it is empty. The function counts from its first member. */
  void add(Declaration declaration, int size, IntFunction<long[]> subscriptsOfMember) {
    if (size > 0) {
      if (families.size() == firsts.length) {
        firsts = Arrays.copyOf(firsts, 2 * firsts.length + 1);
      }
      firsts[families.size()] = count;
      families.add(new Family(declaration, count, size));
      subscripts.add(subscriptsOfMember);
      count += size;
    }
  }

  /** The families in order. A declaration without members has none. */
  public List<Family> all() {
    return Collections.unmodifiableList(families);
  }

  public int count() {
    return count;
  }

  public Family of(int index) {
    return families.get(positionOf(index));
  }

  /** The subscripts of a row, column or set, each a {@link Double} or a {@link String}. */
  public List<Object> subscripts(int index) {
    return Arrays.stream(tuple(index)).mapToObj(symbols::boxed).toList();
  }

  /** The same subscripts, as symbols. */
  public long[] tuple(int index) {
    int position = positionOf(index);
    return subscripts.get(position).apply(index - firsts[position]);
  }

  int first(int position) {
    return firsts[position];
  }

  /** The position in {@link #all} of the family that has the index. */
  int positionOf(int index) {
    int found = Arrays.binarySearch(firsts, 0, families.size(), index);
    return found >= 0 ? found : -found - 2;
  }
}
