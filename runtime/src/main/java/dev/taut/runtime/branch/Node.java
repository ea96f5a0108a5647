package dev.taut.runtime.branch;

import dev.taut.runtime.branch.node.Domain;
import dev.taut.runtime.simplex.Basis;
import org.jspecify.annotations.Nullable;

/** A part of the search: its parent's, within one branch of a split. */
final class Node {
  final @Nullable Node parent;
  final @Nullable Split split;
  final boolean up;
  final int depth;

  /** No solution in here is better. Until the node is solved, it is the parent's LP value. */
  double bound;

  /** The basis to start from, until the node is solved. */
  @Nullable Basis basis;

  /** What solving the node found out, for its descendants. */
  Domain.@Nullable Snapshot deductions;

  /** The root. */
  Node(double bound) {
    parent = null;
    split = null;
    up = false;
    depth = 0;
    this.bound = bound;
  }

  Node(Node parent, Split split, boolean up) {
    this.parent = parent;
    this.split = split;
    this.up = up;
    depth = parent.depth + 1;
    bound = parent.bound;
  }

  /** Narrows the parent's domain to this node's, and returns false if that is empty. */
  boolean imposeOn(Domain domain) {
    return (split == null || split.impose(domain, up))
        && (deductions == null || deductions.imposeOn(domain));
  }
}
