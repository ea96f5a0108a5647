package dev.taut.runtime.branch;

import dev.taut.runtime.branch.node.Relaxation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The nodes whose bounds are in the domain, so that a jump redoes only what differs. */
final class ActivePath {
  private final Relaxation relaxation;

  /** The step at index {@code k} has depth {@code k + 1}: the root's bounds are never undone. */
  private final List<Step> steps = new ArrayList<>();

  private record Step(Node node, int markBefore) {}

  ActivePath(Relaxation relaxation) {
    this.relaxation = relaxation;
  }

  /** Gives the domain a node's bounds, and returns false if they are infeasible. */
  boolean enter(Node target) {
    Deque<Node> missing = new ArrayDeque<>();
    Node node = target;
    while (node.parent != null && !isActive(node)) {
      missing.push(node);
      node = node.parent;
    }
    retreatTo(node.depth);
    for (Node next : missing) {
      steps.add(new Step(next, relaxation.domain().mark()));
      if (!next.imposeOn(relaxation.domain()) || !relaxation.presolve()) {
        retreatTo(next.depth - 1);
        return false;
      }
    }
    return true;
  }

  void retreatTo(int depth) {
    if (depth < steps.size()) {
      relaxation.domain().undoTo(steps.get(depth).markBefore);
      steps.subList(depth, steps.size()).clear();
    }
  }

  private boolean isActive(Node node) {
    return node.depth <= steps.size() && steps.get(node.depth - 1).node == node;
  }
}
