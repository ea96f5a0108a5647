package dev.taut.runtime.branch.cut;

import dev.taut.runtime.problem.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Crowder, Johnson and Padberg's lifted covers. If some binaries cannot all be 1 in a row, their
 * sum is less than their number; the row's other binaries then join that cut one by one.
 */
final class CoverCuts {
  private static final int MAX_PROFIT = 500;

  private final LpPoint point;
  private final CutPool pool;
  private final SparseSum cut;

  /** The least weight with which the items in the cut reach each value of its left side. */
  private double[] leastWeights = new double[0];

  private double capacity;
  private double cutSide;

  /** A binary column, or its complement, so that its weight is positive. */
  private record Item(int column, boolean complemented, double weight, double value) {}

  CoverCuts(LpPoint point, CutPool pool) {
    this.point = point;
    this.pool = pool;
    cut = new SparseSum(point.columns);
  }

  void separate(Row row) {
    boolean fractional = false;
    for (int column : row.columns()) {
      fractional |= point.isBinary(column) && point.fractionality(column) > Tolerances.INTEGRALITY;
    }
    if (fractional) {
      separate(row, 1, row.upper());
      separate(row, -1, -row.lower());
    }
  }

  private void separate(Row row, int sign, double side) {
    capacity = side + Tolerances.FEASIBILITY * (1 + Math.abs(side));
    List<Item> ones = new ArrayList<>();
    List<Item> between = new ArrayList<>();
    List<Item> zeros = new ArrayList<>();
    for (int k = 0; k < row.size() && Double.isFinite(capacity); k++) {
      int column = row.columns()[k];
      double coefficient = sign * row.coefficients()[k];
      double origin = coefficient > 0 ? point.lower[column] : point.upper[column];
      capacity -= coefficient * origin;
      if (point.isBinary(column)) {
        double value = Math.abs(point.values[column] - origin);
        boolean whole = point.fractionality(column) <= Tolerances.INTEGRALITY;
        List<Item> group = !whole ? between : value > 0.5 ? ones : zeros;
        group.add(new Item(column, coefficient < 0, Math.abs(coefficient), value));
      }
    }
    for (Item item : ones) {
      capacity -= item.weight;
    }
    if (Double.isFinite(capacity) && capacity >= 0) {
      between.sort(Comparator.comparingDouble(item -> -item.value));
      List<Item> cover = takeMinimalCover(between);
      if (!cover.isEmpty() && cover.size() < MAX_PROFIT) {
        lift(cover, between, ones, zeros);
      }
    }
  }

  /** Moves a cover out of the items, which come with the largest value first. */
  private List<Item> takeMinimalCover(List<Item> items) {
    int size = 0;
    double weight = 0;
    while (size < items.size() && weight <= capacity) {
      weight += items.get(size++).weight;
    }
    List<Item> cover = new ArrayList<>();
    for (int k = size - 1; k >= 0 && weight > capacity; k--) {
      if (weight - items.get(k).weight > capacity) {
        weight -= items.get(k).weight;
      } else {
        cover.add(items.remove(k));
      }
    }
    return cover;
  }

  private void lift(List<Item> cover, List<Item> between, List<Item> ones, List<Item> zeros) {
    cut.clear();
    cutSide = 0;
    leastWeights = new double[] {0};
    int limit = cover.size() - 1;
    double activity = 0;
    for (Item item : cover) {
      activity += include(item, 1);
    }
    List<Item> later = new ArrayList<>();
    for (Item item : between) {
      if (item.weight > capacity) {
        later.add(item);
      } else {
        activity += include(item, limit - mostWithin(capacity - item.weight));
      }
    }
    for (Item item : ones) {
      capacity += item.weight;
      int profit = Math.max(0, mostWithin(capacity) - limit);
      limit += profit;
      if (limit > MAX_PROFIT) {
        return;
      }
      activity += include(item, profit);
    }
    for (Item item : later) {
      activity += liftUp(item, limit);
    }
    if (activity > limit + CutPool.LEAST_DEPTH) {
      zeros.sort(Comparator.comparingDouble(item -> -item.weight));
      for (Item item : zeros) {
        liftUp(item, limit);
      }
      pool.offer(cut, cutSide + limit);
    }
  }

  private double liftUp(Item item, int limit) {
    // With no item left to lift down, values beyond the limit no longer matter.
    leastWeights = Arrays.copyOf(leastWeights, Math.min(leastWeights.length, limit + 1));
    return include(item, limit - mostWithin(capacity - item.weight));
  }

  /** The largest left side that the items in the cut reach within a weight. */
  private int mostWithin(double weight) {
    int profit = leastWeights.length - 1;
    while (profit > 0 && leastWeights[profit] > weight) {
      profit--;
    }
    return profit;
  }

  /** Puts an item in the cut, and returns what it adds at the point. */
  private double include(Item item, int profit) {
    if (profit <= 0) {
      return 0;
    }
    int known = leastWeights.length;
    leastWeights = Arrays.copyOf(leastWeights, known + profit);
    Arrays.fill(leastWeights, known, leastWeights.length, Double.POSITIVE_INFINITY);
    for (int total = leastWeights.length - 1; total > 0; total--) {
      double with = leastWeights[Math.max(0, total - profit)] + item.weight;
      leastWeights[total] = Math.min(leastWeights[total], with);
    }
    int column = item.column;
    cut.add(column, item.complemented ? -profit : profit);
    cutSide += item.complemented ? -profit * point.upper[column] : profit * point.lower[column];
    return profit * item.value;
  }
}
