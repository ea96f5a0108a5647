package dev.taut.runtime.presolve.work;

import dev.taut.runtime.problem.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * A sparse matrix whose entries are linked along their row and their column. A list ends at a
 * negative entry. A removed entry keeps its links, so a loop may remove the entry it stands on.
 */
public final class LinkedMatrix {
  public static final int NONE = -1;

  private static final int LONG_LINE = 100;

  /** Entries where two long lines cross. Each of many eliminations may look for the same one. */
  private final Map<Long, Integer> crossings = new HashMap<>();

  private final BitSet removed = new BitSet();
  private final Chains rows;
  private final Chains columns;
  private double[] values;
  private int used;
  private int nonzeros;
  private long walked;

  LinkedMatrix(SparseMatrix byRow, int width) {
    int capacity = byRow.nonzeros() + byRow.nonzeros() / 4 + 16;
    rows = new Chains(byRow.lines(), capacity);
    columns = new Chains(width, capacity);
    values = new double[capacity];
    for (int row = 0; row < byRow.lines(); row++) {
      for (int k = byRow.start(row); k < byRow.end(row); k++) {
        add(row, byRow.index(k), byRow.value(k));
      }
    }
  }

  public int nonzeros() {
    return nonzeros;
  }

  public int firstInRow(int row) {
    return rows.first[row];
  }

  public int nextInRow(int entry) {
    return rows.next[entry];
  }

  public int rowLength(int row) {
    return rows.length[row];
  }

  public int firstInColumn(int column) {
    return columns.first[column];
  }

  public int nextInColumn(int entry) {
    return columns.next[entry];
  }

  public int columnLength(int column) {
    return columns.length[column];
  }

  public int row(int entry) {
    return rows.owner[entry];
  }

  public int column(int entry) {
    return columns.owner[entry];
  }

  public double value(int entry) {
    return values[entry];
  }

  /** The entry at a place, or {@link #NONE}. */
  public int find(int row, int column) {
    if (Math.min(rowLength(row), columnLength(column)) < LONG_LINE) {
      return walkTo(row, column);
    }
    long place = (long) row * columns.first.length + column;
    Integer known = crossings.get(place);
    if (known == null || removed.get(known)) {
      known = walkTo(row, column);
      if (known != NONE) {
        crossings.put(place, known);
      }
    }
    return known;
  }

  /** How many entries {@link #find} may have passed in all. */
  long walked() {
    return walked;
  }

  private int walkTo(int row, int column) {
    walked += Math.min(rowLength(row), columnLength(column));
    return rowLength(row) <= columnLength(column)
        ? rows.find(row, columns, column)
        : columns.find(column, rows, row);
  }

  public double largestInRow(int row) {
    return largest(rows, row);
  }

  public double largestInColumn(int column) {
    return largest(columns, column);
  }

  public double smallestInRow(int row) {
    return smallest(rows, row);
  }

  public double smallestInColumn(int column) {
    return smallest(columns, column);
  }

  /** A copy of a row without one of its entries, which may be {@link #NONE}. */
  public SparseVector copyRow(int row, int without) {
    return copy(rows, row, columns, without);
  }

  public SparseVector copyColumn(int column, int without) {
    return copy(columns, column, rows, without);
  }

  void add(int row, int column, double value) {
    if (used == values.length) {
      values = Arrays.copyOf(values, used + used / 2);
      rows.grow(values.length);
      columns.grow(values.length);
    }
    values[used] = value;
    rows.append(row, used);
    columns.append(column, used);
    used++;
    nonzeros++;
  }

  void set(int entry, double value) {
    values[entry] = value;
  }

  void remove(int entry) {
    removed.set(entry);
    rows.unlink(entry);
    columns.unlink(entry);
    nonzeros--;
  }

  private double largest(Chains along, int line) {
    double largest = 0;
    for (int entry = along.first[line]; entry >= 0; entry = along.next[entry]) {
      double size = Math.abs(values[entry]);
      largest = size > largest ? size : largest;
    }
    return largest;
  }

  private double smallest(Chains along, int line) {
    double smallest = Double.POSITIVE_INFINITY;
    for (int entry = along.first[line]; entry >= 0; entry = along.next[entry]) {
      double size = Math.abs(values[entry]);
      smallest = size < smallest ? size : smallest;
    }
    return smallest;
  }

  private SparseVector copy(Chains along, int line, Chains across, int without) {
    int size = along.length[line] - (without == NONE ? 0 : 1);
    if (size == 0) {
      return SparseVector.EMPTY;
    }
    int[] indices = new int[size];
    double[] copied = new double[size];
    int k = 0;
    for (int entry = along.first[line]; entry >= 0; entry = along.next[entry]) {
      if (entry != without) {
        indices[k] = across.owner[entry];
        copied[k++] = values[entry];
      }
    }
    return new SparseVector(indices, copied);
  }

  /** The doubly linked lists of one direction. The first entry's predecessor is the last. */
  private static final class Chains {
    final int[] first;
    final int[] length;
    int[] owner;
    int[] next;
    int[] previous;

    Chains(int lines, int capacity) {
      first = new int[lines];
      Arrays.fill(first, NONE);
      length = new int[lines];
      owner = new int[capacity];
      next = new int[capacity];
      previous = new int[capacity];
    }

    void grow(int capacity) {
      owner = Arrays.copyOf(owner, capacity);
      next = Arrays.copyOf(next, capacity);
      previous = Arrays.copyOf(previous, capacity);
    }

    void append(int line, int entry) {
      owner[entry] = line;
      next[entry] = NONE;
      int head = first[line];
      if (head == NONE) {
        first[line] = entry;
        previous[entry] = entry;
      } else {
        previous[entry] = previous[head];
        next[previous[head]] = entry;
        previous[head] = entry;
      }
      length[line]++;
    }

    void unlink(int entry) {
      int line = owner[entry];
      int head = first[line];
      int after = next[entry];
      if (entry == head) {
        first[line] = after;
      } else {
        next[previous[entry]] = after;
      }
      previous[after == NONE ? head : after] = previous[entry];
      length[line]--;
    }

    int find(int line, Chains across, int crossing) {
      int entry = first[line];
      while (entry >= 0 && across.owner[entry] != crossing) {
        entry = next[entry];
      }
      return entry;
    }
  }
}
