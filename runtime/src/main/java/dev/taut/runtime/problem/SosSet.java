package dev.taut.runtime.problem;

import dev.taut.runtime.Internal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A special ordered set. Of type 1, at most one member is nonzero; of type 2, at most two, and they
 * are neighbours. Members are held in the order of their weights.
 */
public final class SosSet {
  private final String name;
  private final int type;
  private final int[] columns;
  private final double[] weights;

  /**
   * Makes a set from members in any order.
   *
   * @throws IllegalArgumentException if a column or a weight occurs twice
   */
  public SosSet(String name, int type, int[] columns, double[] weights) {
    if (type != 1 && type != 2) {
      throw new IllegalArgumentException("set " + name + " has type " + type + ", not 1 or 2");
    }
    if (columns.length != weights.length) {
      throw new IllegalArgumentException("set " + name + " needs one weight for each member");
    }
    if (Arrays.stream(columns).distinct().count() < columns.length) {
      throw new IllegalArgumentException("set " + name + " has a member twice");
    }
    int[] order =
        IntStream.range(0, columns.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> weights[k]))
            .mapToInt(k -> k)
            .toArray();
    this.name = name;
    this.type = type;
    this.columns = Arrays.stream(order).map(k -> columns[k]).toArray();
    this.weights = Arrays.stream(order).mapToDouble(k -> weights[k]).toArray();
    for (int k = 0; k < order.length; k++) {
      if (!Double.isFinite(weight(k)) || (k > 0 && weight(k) == weight(k - 1))) {
        throw new IllegalArgumentException("set " + name + " needs finite weights that differ");
      }
    }
  }

  /** A set whose weights are the positions 1, 2, 3 and so on. */
  public static SosSet inOrder(String name, int type, int... columns) {
    double[] weights = IntStream.rangeClosed(1, columns.length).asDoubleStream().toArray();
    return new SosSet(name, type, columns, weights);
  }

  public String name() {
    return name;
  }

  /** 1 or 2: how many neighbouring members may be nonzero. */
  public int type() {
    return type;
  }

  public int size() {
    return columns.length;
  }

  public int column(int position) {
    return columns[position];
  }

  /** The members, in order. */
  @Internal
  public IntStream columns() {
    return Arrays.stream(columns);
  }

  public double weight(int position) {
    return weights[position];
  }
}
