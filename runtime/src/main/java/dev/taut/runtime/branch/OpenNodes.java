package dev.taut.runtime.branch;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The nodes that wait, best bound first. When memory runs short, new ones go depth first. */
final class OpenNodes {
  private static final long BYTES_PER_NODE = 400;

  private final PriorityQueue<Node> queue =
      new PriorityQueue<>(
          Comparator.<Node>comparingDouble(node -> node.bound)
              // Among unbounded nodes, only breadth first is sure to come upon a solution.
              .thenComparingInt(node -> Double.isFinite(node.bound) ? -node.depth : node.depth));
  private final Deque<Node> stack = new ArrayDeque<>();
  private final long capacity;

  OpenNodes(int variables) {
    capacity = Runtime.getRuntime().maxMemory() / 4 / (BYTES_PER_NODE + 2L * variables);
  }

  boolean isFull() {
    return queue.size() >= capacity || !stack.isEmpty();
  }

  void add(Node node) {
    if (isFull()) {
      stack.push(node);
    } else {
      queue.add(node);
    }
  }

  @Nullable Node poll() {
    return stack.isEmpty() ? queue.poll() : stack.pop();
  }

  void clear() {
    queue.clear();
    stack.clear();
  }

  double leastBound() {
    Node best = queue.peek();
    double least = best == null ? Double.POSITIVE_INFINITY : best.bound;
    for (Node node : stack) {
      least = Math.min(least, node.bound);
    }
    return least;
  }
}
