package dev.taut.runtime.branch.node;

/** A first-in, first-out queue that holds each index at most once. */
final class IndexQueue {
  private final int[] ring;
  private final boolean[] queued;
  private int head;
  private int size;

  IndexQueue(int capacity) {
    ring = new int[capacity];
    queued = new boolean[capacity];
  }

  boolean isEmpty() {
    return size == 0;
  }

  void add(int index) {
    if (!queued[index]) {
      queued[index] = true;
      int tail = head + size++;
      ring[tail < ring.length ? tail : tail - ring.length] = index;
    }
  }

  int poll() {
    int index = ring[head];
    head = head + 1 == ring.length ? 0 : head + 1;
    size--;
    queued[index] = false;
    return index;
  }

  void clear() {
    while (size > 0) {
      poll();
    }
  }
}
