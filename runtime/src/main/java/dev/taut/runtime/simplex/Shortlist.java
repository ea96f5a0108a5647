package dev.taut.runtime.simplex;

/** The indices that pricing has to look at, so that it need not scan them all. */
final class Shortlist {
  final int[] indices;
  int count;
  private final boolean[] listed;

  Shortlist(int size) {
    indices = new int[size];
    listed = new boolean[size];
  }

  void add(int index) {
    if (!listed[index]) {
      listed[index] = true;
      indices[count++] = index;
    }
  }

  /** Removes the entry at a place, which the last entry then takes. */
  void removeAt(int place) {
    listed[indices[place]] = false;
    indices[place] = indices[--count];
  }

  void clear() {
    while (count > 0) {
      listed[indices[--count]] = false;
    }
  }
}
