package dev.modeler;

import java.util.ArrayDeque;
import java.util.IdentityHashMap;

/**
 * Keeps the rows of a model from walking a long common history again and again.
 *
 * <p>A recurrence over few variables has many more nodes than terms. After a walk that was wasteful
 * in this sense, one pass from the leaves upwards leaves a {@link Summary} at each node that costs
 * more than twice the terms to walk, so later walks end at the nearest summaries, in whatever order
 * the periods are used. The pass stops when it has cost twice the walk, which also bounds the
 * memory that it adds. A summary lives only as long as its expression.
 */
final class Summarizer {
  private final Accumulator accumulator = new Accumulator();
  private boolean sawWaste;
  private long count;

  /** Whether a walk cost far more than it would have with summaries. */
  static boolean isWasteful(long steps, int terms) {
    return steps > 4 * costLimit(terms);
  }

  private static long costLimit(int terms) {
    return 2L * terms + 32;
  }

  /** The number of summaries so far. */
  long count() {
    return count;
  }

  /** Follows up a wasteful walk, unless it is the first: one long loop is not a recurrence. */
  void noteWaste(Composite root, long steps, int terms) {
    if (sawWaste) {
      summarizeBelow(root, costLimit(terms), 2 * steps);
    }
    sawWaste = true;
  }

  private void summarizeBelow(Composite root, long limit, long budget) {
    IdentityHashMap<Composite, Long> costs = new IdentityHashMap<>();
    ArrayDeque<Composite> stack = new ArrayDeque<>();
    stack.push(root);
    for (long spent = 0; spent < budget && !stack.isEmpty(); ) {
      Composite node = stack.element();
      long cost = costs.containsKey(node) ? 0 : costOrPushParts(node, costs, stack);
      if (cost >= 0) {
        stack.pop();
        if (cost > limit && node.summary == null) {
          double constant = accumulator.add(node, 1);
          spent += accumulator.steps();
          Terms terms = accumulator.drain();
          node.summary = new Summary(terms, constant, count++);
          cost = terms.length();
        }
        costs.putIfAbsent(node, cost);
      }
    }
  }

  /** Returns the cost of walking a node as a tree, or −1 after pushing parts of unknown cost. */
  private static long costOrPushParts(
      Composite node, IdentityHashMap<Composite, Long> costs, ArrayDeque<Composite> stack) {
    if (node.summary != null) {
      return node.summary.terms.length();
    }
    int depth = stack.size();
    long cost = node.edgeCount();
    for (int index = 0; index < node.partCount(); index++) {
      if (node.part(index) instanceof Composite part) {
        Long known = costs.get(part);
        if (known == null) {
          stack.push(part);
        } else {
          cost += known;
        }
      }
    }
    return stack.size() == depth ? cost : -1;
  }
}
