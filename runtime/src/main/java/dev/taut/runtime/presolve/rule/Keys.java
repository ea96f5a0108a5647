package dev.taut.runtime.presolve.rule;

/** Packs a sort key and a line into one number, so that lines sort without boxing. */
final class Keys {
  private Keys() {}

  static long of(int key, int line) {
    return (long) key << Integer.SIZE | line;
  }

  /** A key that sorts larger sizes first, to single precision. */
  static long descending(double size, int line) {
    return of(-Float.floatToIntBits((float) size), line);
  }

  static int key(long packed) {
    return (int) (packed >> Integer.SIZE);
  }

  static int line(long packed) {
    return (int) packed;
  }
}
