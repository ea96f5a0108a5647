package dev.taut.runtime.presolve.rule;

/** Packs a sort key and a line into one number, so that lines sort without boxing. */
final class Keys {
  private Keys() {}

  static long of(int key, int line) {
    return (long) key << Integer.SIZE | line;
  }

  static int key(long packed) {
    return (int) (packed >> Integer.SIZE);
  }

  static int line(long packed) {
    return (int) packed;
  }

  /** Where the run of sorted keys ends that starts at a position. */
  static int endOfRun(long[] sorted, int from) {
    int to = from + 1;
    while (to < sorted.length && key(sorted[to]) == key(sorted[from])) {
      to++;
    }
    return to;
  }
}
