package dev.modeler.core.mip.tree;

import dev.modeler.core.mip.symmetry.SymmetryReduction;
import org.jspecify.annotations.Nullable;

/** A part of the search space: that of its parent, with one bound tightened. Immutable. */
final class Node {
  final @Nullable Node parent;
  final int depth;
  final int column;
  final boolean upper;
  final double bound;

  /** No point in the node has a smaller objective. */
  final double objective;

  /** How far the bound moved the parent's solution; zero if it follows from the parent's bounds. */
  final float distance;

  /** What {@link SymmetryReduction#rankFor} said of the column at the parent. */
  final int rank;

  private Node(
      @Nullable Node parent,
      int column,
      boolean upper,
      double bound,
      double objective,
      double distance,
      int rank) {
    this.rank = rank;
    this.parent = parent;
    this.depth = parent == null ? 0 : parent.depth + 1;
    this.column = column;
    this.upper = upper;
    this.bound = bound;
    this.objective = objective;
    this.distance = (float) distance;
  }

  static Node root(double objective) {
    return new Node(null, -1, false, 0, objective, 0, -1);
  }

  /** One side of a split at a value that is not whole. */
  Node child(int splitColumn, double value, boolean down, double childObjective, int childRank) {
    double whole = down ? Math.floor(value) : Math.ceil(value);
    return new Node(
        this, splitColumn, down, whole, childObjective, Math.abs(value - whole), childRank);
  }

  /** The side of a split whose other side is known to hold nothing of interest. */
  Node onlyChild(int splitColumn, double value, boolean down, double childObjective) {
    return new Node(
        this,
        splitColumn,
        down,
        down ? Math.floor(value) : Math.ceil(value),
        childObjective,
        0,
        -1);
  }
}
