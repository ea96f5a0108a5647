package dev.taut.runtime.presolve.work;

/** A queue of rows, columns or sets to look at again, which holds each at most once. */
public final class WorkList {
  private final int[] ring;
  private final boolean[] waiting;
  private int head;
  private int size;

  public WorkList(int capacity) {
    ring = new int[capacity];
    waiting = new boolean[capacity];
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public void add(int line) {
    if (!waiting[line]) {
      waiting[line] = true;
      int tail = head + size++;
      ring[tail < ring.length ? tail : tail - ring.length] = line;
    }
  }

  public int take() {
    int line = ring[head];
    head = head + 1 < ring.length ? head + 1 : 0;
    size--;
    waiting[line] = false;
    return line;
  }
}
