package dev.taut.runtime.simplex;

import java.util.Arrays;

/** Sparse lines in one pair of arrays. A line that outgrows its room moves to the end. */
final class LinePool {
  final int[] start;
  final int[] end;
  private final int[] limit;
  int[] indices = new int[64];
  double[] values = new double[64];
  private int used;

  LinePool(int lines) {
    start = new int[lines];
    end = new int[lines];
    limit = new int[lines];
  }

  /** Frees all room. Each line must be opened before its next use. */
  void clear() {
    used = 0;
  }

  /** Makes a line empty, with fresh room. */
  void open(int line, int room) {
    if (used + room > indices.length) {
      indices = Arrays.copyOf(indices, 2 * (used + room));
      values = Arrays.copyOf(values, indices.length);
    }
    start[line] = used;
    end[line] = used;
    used += room;
    limit[line] = used;
  }

  int length(int line) {
    return end[line] - start[line];
  }

  void add(int line, int index, double value) {
    if (end[line] == limit[line]) {
      int from = start[line];
      int length = length(line);
      open(line, 2 * length + 4);
      System.arraycopy(indices, from, indices, start[line], length);
      System.arraycopy(values, from, values, start[line], length);
      end[line] += length;
    }
    int position = end[line]++;
    indices[position] = index;
    values[position] = value;
  }

  /** The position of an entry that the line has. */
  int find(int line, int index) {
    int position = start[line];
    while (indices[position] != index) {
      position++;
    }
    return position;
  }

  /** Removes an entry that the line has, and returns its value. */
  double remove(int line, int index) {
    int position = find(line, index);
    double value = values[position];
    int last = --end[line];
    indices[position] = indices[last];
    values[position] = values[last];
    return value;
  }

  /** Becomes the transpose of a square pool, with some spare room in each line. */
  void transpose(LinePool other, int spare) {
    int lines = start.length;
    Arrays.fill(end, spare);
    for (int line = 0; line < lines; line++) {
      for (int k = other.start[line]; k < other.end[line]; k++) {
        end[other.indices[k]]++;
      }
    }
    clear();
    for (int line = 0; line < lines; line++) {
      open(line, end[line]);
    }
    for (int line = 0; line < lines; line++) {
      for (int k = other.start[line]; k < other.end[line]; k++) {
        int position = end[other.indices[k]]++;
        indices[position] = line;
        values[position] = other.values[k];
      }
    }
  }

  void copyFrom(LinePool other) {
    System.arraycopy(other.start, 0, start, 0, start.length);
    System.arraycopy(other.end, 0, end, 0, end.length);
    System.arraycopy(other.limit, 0, limit, 0, limit.length);
    used = other.used;
    if (indices.length < used) {
      indices = new int[other.indices.length];
      values = new double[indices.length];
    }
    System.arraycopy(other.indices, 0, indices, 0, used);
    System.arraycopy(other.values, 0, values, 0, used);
  }
}
