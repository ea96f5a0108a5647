package dev.taut.lang.diagnostic;

import dev.taut.runtime.Internal;
import dev.taut.runtime.problem.Names;
import java.util.AbstractList;
import java.util.RandomAccess;

/** An immutable list of names that are made when they are read, since most never are. */
@Internal
public final class MemberList extends AbstractList<String> implements RandomAccess {
  private final int[] indices;
  private final Names names;

  /** The array is not copied. */
  public MemberList(int[] indices, Names names) {
    this.indices = indices;
    this.names = names;
  }

  @Override
  public String get(int position) {
    return names.name(indices[position]);
  }

  @Override
  public int size() {
    return indices.length;
  }
}
