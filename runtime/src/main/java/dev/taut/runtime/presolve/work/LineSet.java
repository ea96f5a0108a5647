package dev.taut.runtime.presolve.work;

import dev.taut.runtime.problem.IndexQueue;
import java.util.Arrays;

/** The rows or the columns of a working problem: which are left, and which have changed. */
public final class LineSet {
  private final boolean[] removed;
  private final int[] changedAt;
  private final IndexQueue pending;
  private int[] live;
  private int count;
  private int clock = 1;

  LineSet(int lines) {
    removed = new boolean[lines];
    changedAt = new int[lines];
    pending = new IndexQueue(lines);
    live = new int[lines];
    count = lines;
    for (int line = 0; line < lines; line++) {
      live[line] = line;
      touch(line);
    }
  }

  /** How many there were at the start. Lines keep their original indices. */
  public int capacity() {
    return removed.length;
  }

  /** How many are left. */
  public int count() {
    return count;
  }

  public boolean contains(int line) {
    return !removed[line];
  }

  /** Those that are left now, in ascending order. The caller must not change the array. */
  public int[] live() {
    if (live.length != count) {
      int[] left = new int[count];
      int size = 0;
      for (int line : live) {
        if (!removed[line]) {
          left[size++] = line;
        }
      }
      live = left;
    }
    return live;
  }

  /** The lines that changed since the cheap rules saw them. */
  public IndexQueue pending() {
    return pending;
  }

  /** A moment to pass to {@link #changedSince}. Every line has changed since moment 0. */
  public int now() {
    return clock++;
  }

  public boolean hasChangedSince(int line, int moment) {
    return changedAt[line] > moment;
  }

  public int[] changedSince(int moment) {
    int[] changed = new int[count];
    int size = 0;
    for (int line : live()) {
      if (changedAt[line] > moment) {
        changed[size++] = line;
      }
    }
    return Arrays.copyOf(changed, size);
  }

  void touch(int line) {
    changedAt[line] = clock;
    pending.add(line);
  }

  void remove(int line) {
    removed[line] = true;
    count--;
  }
}
