package dev.modeler.core.mip.tree;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The nodes that await one worker: best bound first, with plunges. A plunge goes depth first, where
 * each solve needs few pivots and solutions are near, for as long as its bound stays clear of the
 * worst end of the gap. When the queue is full a plunge never ends, so memory is bounded.
 */
final class OpenNodes {
  // A plunge near the cutoff, or a long one, spends nodes that a better solution would save.
  private static final double PLUNGE_SHARE = 0.5;
  private static final int MOST_BACKTRACKS = 1000;

  private final PriorityQueue<Node> queue;
  private final ArrayDeque<Node> plunge = new ArrayDeque<>();
  private final int capacity;
  private boolean descending;
  private int backtracks;

  /** Ties go to the deeper node, unless the tree may be endless: that would starve all others. */
  OpenNodes(int capacity, boolean endless) {
    queue =
        new PriorityQueue<>(
            Comparator.<Node>comparingDouble(node -> node.objective)
                .thenComparingInt(node -> endless ? node.depth : -node.depth));
    this.capacity = capacity;
  }

  void add(Node node) {
    queue.add(node);
  }

  void addChildren(Node first, Node second) {
    plunge.push(second);
    plunge.push(first);
    descending = true;
  }

  /** The next node of the plunge, or null if the plunge is over. */
  @Nullable Node continuePlunge(double cutoff) {
    boolean child = descending;
    descending = false;
    if (child || queue.size() >= capacity) {
      return plunge.poll();
    }
    double least = queue.isEmpty() ? cutoff : queue.element().objective;
    double limit = least >= cutoff ? cutoff : least + PLUNGE_SHARE * (cutoff - least);
    while (!plunge.isEmpty()) {
      Node node = plunge.pop();
      if (node.objective <= limit && backtracks < MOST_BACKTRACKS) {
        backtracks++;
        return node;
      } else if (node.objective <= cutoff) {
        queue.add(node);
      }
    }
    return null;
  }

  /** Takes the queued node with the least bound, and starts a plunge. */
  @Nullable Node takeBest() {
    backtracks = 0;
    return queue.poll();
  }

  /** Takes the shallowest node of the plunge, for a worker that has none. */
  @Nullable Node takeShallowest() {
    return plunge.size() > 1 ? plunge.pollLast() : null;
  }

  boolean isEmpty() {
    return queue.isEmpty() && plunge.isEmpty();
  }

  int size() {
    return queue.size() + plunge.size();
  }

  double leastObjective() {
    double least = queue.isEmpty() ? Double.POSITIVE_INFINITY : queue.element().objective;
    for (Node node : plunge) {
      least = Math.min(least, node.objective);
    }
    return least;
  }

  void clear() {
    queue.clear();
    plunge.clear();
  }
}
