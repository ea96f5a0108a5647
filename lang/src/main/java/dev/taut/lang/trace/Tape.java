package dev.taut.lang.trace;

import dev.taut.lang.data.Datum;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A record of arithmetic on data. Each node is a step on two earlier ones. Played forwards, it
 * gives the values for changed data; swept backwards, all derivatives at once.
 */
final class Tape {
  static final int ZERO = 0;
  static final int ONE = 1;

  private TapeStep[] steps = new TapeStep[256];
  private int[] operands = new int[2 * 256];
  private double[] values = new double[256];
  private int size;
  private final Map<Datum, Integer> nodes = new LinkedHashMap<>();
  private final Map<Integer, Datum> data = new HashMap<>();

  Tape() {
    add(TapeStep.CONSTANT, ZERO, ZERO, 0);
    add(TapeStep.CONSTANT, ZERO, ZERO, 1);
  }

  int size() {
    return size;
  }

  double value(int node) {
    return values[node];
  }

  /** The data on the tape, in the order in which they were met. */
  List<Datum> data() {
    return List.copyOf(nodes.keySet());
  }

  int nodeOf(Datum datum) {
    return Objects.requireNonNull(nodes.get(datum));
  }

  int constant(double value) {
    return value == 0 ? ZERO : value == 1 ? ONE : add(TapeStep.CONSTANT, ZERO, ZERO, value);
  }

  int datum(Datum datum) {
    if (Double.isInfinite(datum.value())) {
      return constant(datum.value());
    }
    int node = add(TapeStep.DATUM, ZERO, ZERO, datum.value());
    nodes.put(datum, node);
    data.put(node, datum);
    return node;
  }

  int apply(TapeStep step, int first, int second) {
    if (steps[second] == TapeStep.CONSTANT && step.hidesSecond()) {
      return first;
    }
    if (steps[first] == TapeStep.CONSTANT && steps[second] == TapeStep.CONSTANT) {
      return constant(step.value(values[first], values[second]));
    }
    int neutral = step == TapeStep.MULTIPLY ? ONE : ZERO;
    if (step == TapeStep.ADD || step == TapeStep.MULTIPLY) {
      if (first == neutral || second == neutral) {
        return first == neutral ? second : first;
      }
    }
    return add(step, first, second, step.value(values[first], values[second]));
  }

  /** The value of each node, with the data as they are. */
  double[] values() {
    return Arrays.copyOf(values, size);
  }

  /** The value of each node, if one datum had another value. */
  double[] valuesWith(Datum datum, double value) {
    double[] changed = values();
    int start = nodeOf(datum);
    changed[start] = value;
    for (int node = start + 1; node < size; node++) {
      int first = operands[2 * node];
      int second = operands[2 * node + 1];
      if (changed[first] != values[first] || changed[second] != values[second]) {
        changed[node] = steps[node].value(changed[first], changed[second]);
      }
    }
    return changed;
  }

  /**
   * Takes the weights of a sum of nodes, and turns them into that sum's derivative in each node. A
   * derivative that cannot be known is not a number.
   */
  void sweep(double[] at, double[] weights) {
    for (int node = size - 1; node > ONE; node--) {
      double weight = weights[node];
      if (weight != 0) {
        int first = operands[2 * node];
        int second = operands[2 * node + 1];
        weights[first] += weight * steps[node].byFirst(at[first], at[second]);
        weights[second] += weight * steps[node].bySecond(at[first], at[second]);
      }
    }
  }

  /** The nodes that act in more ways than their derivatives show. */
  BitSet hidden() {
    BitSet hidden = new BitSet(size);
    for (int node = size - 1; node > ONE; node--) {
      if (hidden.get(node) || steps[node] == TapeStep.CEIL || steps[node] == TapeStep.FLOOR) {
        hidden.set(operands[2 * node]);
      }
      if (hidden.get(node) || steps[node].hidesSecond()) {
        hidden.set(operands[2 * node + 1]);
      }
    }
    return hidden;
  }

  /** The data that some nodes were computed from. */
  List<Datum> behind(IntStream roots) {
    return behind(roots, node -> true, true);
  }

  /** The data whose values went into the nodes, and did not only choose among others. */
  List<Datum> operands(IntStream roots) {
    return behind(roots, node -> true, false);
  }

  /** The zeros in the data that make some of the nodes zero. */
  List<Datum> zeros(IntStream roots) {
    return behind(roots, node -> values[node] == 0, true);
  }

  private List<Datum> behind(IntStream roots, IntPredicate isFollowed, boolean withChoices) {
    Set<Integer> seen = new HashSet<>();
    Set<Integer> found = new TreeSet<>();
    Deque<Integer> pending = new ArrayDeque<>();
    roots.forEach(pending::push);
    while (!pending.isEmpty()) {
      int node = pending.pop();
      if (!isFollowed.test(node)) {
        continue;
      }
      if (steps[node] == TapeStep.DATUM) {
        found.add(node);
      } else if (steps[node] != TapeStep.CONSTANT && seen.add(node)) {
        pending.push(operands[2 * node]);
        if (withChoices || steps[node] != TapeStep.CHOSEN_BY) {
          pending.push(operands[2 * node + 1]);
        }
      }
    }
    return found.stream().map(node -> Objects.requireNonNull(data.get(node))).toList();
  }

  private int add(TapeStep step, int first, int second, double value) {
    if (size == steps.length) {
      steps = Arrays.copyOf(steps, size + size / 2);
      operands = Arrays.copyOf(operands, 2 * steps.length);
      values = Arrays.copyOf(values, steps.length);
    }
    steps[size] = step;
    operands[2 * size] = first;
    operands[2 * size + 1] = second;
    values[size] = value;
    return size++;
  }
}
