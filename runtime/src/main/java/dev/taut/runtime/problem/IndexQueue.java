package dev.taut.runtime.problem;

import dev.taut.runtime.Internal;

/** A first-in, first-out queue of rows, columns or sets, which holds each at most once. */
@Internal
public final class IndexQueue {
  private final int[] ring;
  private final boolean[] queued;
  private int head;
  private int size;

  public IndexQueue(int capacity) {
    ring = new int[capacity];
    queued = new boolean[capacity];
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void add(int index) {
    if (!queued[index]) {
      queued[index] = true;
      int tail = head + size++;
      ring[tail < ring.length ? tail : tail - ring.length] = index;
    }
  }

  public int poll() {
    int index = ring[head];
    head = head + 1 == ring.length ? 0 : head + 1;
    size--;
    queued[index] = false;
    return index;
  }

  public void clear() {
    while (size > 0) {
      poll();
    }
  }
}
