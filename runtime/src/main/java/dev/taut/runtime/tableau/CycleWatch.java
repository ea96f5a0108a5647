package dev.taut.runtime.tableau;

import dev.taut.runtime.problem.Tolerances;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;

/** Notices when a basis comes round again without any move in between. */
final class CycleWatch {
  private final long[] keys;
  private final Set<Long> seen = new HashSet<>();
  private long basis;
  private boolean isCycling;

  CycleWatch(int variables) {
    keys = new SplittableRandom(0).longs(variables).toArray();
  }

  /** Whether it has happened since the point last moved. */
  boolean isCycling() {
    return isCycling;
  }

  void record(int entering, int leaving, double length) {
    basis ^= keys[entering] ^ keys[leaving];
    if (length > Tolerances.EQUALITY || entering == leaving) {
      seen.clear();
      isCycling = false;
    }
    isCycling |= !seen.add(basis);
  }
}
