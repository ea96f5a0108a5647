package dev.taut.runtime.simplex;

import java.util.Arrays;

/** Lines in linked lists by their number of entries, to find the shortest at once. */
final class CountLists {
  final int[] first;
  final int[] next;

  /** The line before; for the first of a list, minus one minus the list's count. */
  private final int[] previous;

  CountLists(int size) {
    first = new int[size + 1];
    next = new int[size];
    previous = new int[size];
  }

  void clear() {
    Arrays.fill(first, -1);
  }

  void add(int line, int count) {
    int head = first[count];
    next[line] = head;
    previous[line] = -1 - count;
    if (head >= 0) {
      previous[head] = line;
    }
    first[count] = line;
  }

  void remove(int line) {
    int before = previous[line];
    int after = next[line];
    if (before >= 0) {
      next[before] = after;
    } else {
      first[-1 - before] = after;
    }
    if (after >= 0) {
      previous[after] = before;
    }
  }
}
