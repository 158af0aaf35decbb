package dev.modeler;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Lists the terms of an expression, without recursion and in time linear in its distinct nodes.
 *
 * <p>The weight of a node is the sum, over all paths from the root, of the product of the factors
 * on the path. A shared node is expanded once, when the last of its parents has passed its weight
 * down: a topological order, as in reverse-mode differentiation.
 */
final class TermTraversal {
  /** Walking as a tree may cost this many times the least possible, and is still the faster way. */
  private static final int TREE_ALLOWANCE = 16;

  /** For a walk that may take every summary. */
  static final long ALL_SUMMARIES = Long.MAX_VALUE;

  /** Receives terms. A column may come more than once. */
  interface Sink {
    void addTerm(int column, double coefficient);

    void addConstant(double constant);

    void addCall(Call call, double coefficient);
  }

  private static final class Inflow {
    int parentsLeft;
    double weight;
  }

  private final long summaryCount;
  private final @Nullable IdentityHashMap<Expr, Inflow> inflows;
  private Expr[] stack = new Expr[8];
  private double[] weights = new double[8];
  private int depth;

  private TermTraversal(Expr root, long summaryCount) {
    this.summaryCount = summaryCount;
    boolean nearlyTree = Composite.unfoldedSize(root) <= TREE_ALLOWANCE * Composite.pathSize(root);
    inflows = nearlyTree ? null : countParents((Composite) root);
  }

  /**
   * Gives the sink the terms of weight · root, and returns the steps that this took. It takes only
   * the model's first {@code summaryCount} summaries, so that later ones cannot change its
   * rounding.
   */
  static long emit(Expr root, double weight, Sink sink, long summaryCount) {
    if (root instanceof Sum sum && sum.partCount() == 0 && sum.summary == null) {
      sum.emitOwnTerms(weight, sink);
      return sum.edgeCount();
    }
    return new TermTraversal(root, summaryCount).run(root, weight, sink);
  }

  private long run(Expr root, double rootWeight, Sink sink) {
    long steps = 0;
    push(root, rootWeight);
    while (depth > 0) {
      Expr node = stack[--depth];
      double weight = weights[depth];
      if (node instanceof Term term) {
        sink.addTerm(term.variable.column, weight * term.coefficient);
      } else if (node instanceof Var variable) {
        sink.addTerm(variable.column, weight);
      } else {
        steps += expand((Composite) node, weight, sink);
      }
    }
    return steps;
  }

  private long expand(Composite node, double weight, Sink sink) {
    Summary summary = summaryOf(node);
    if (summary != null) {
      summary.terms.emit(weight, sink);
      if (summary.constant != 0) {
        sink.addConstant(weight * summary.constant);
      }
      return summary.terms.length();
    }
    node.emitOwnTerms(weight, sink);
    // Last part first, so that terms leave the stack in the order they were written.
    for (int index = node.partCount() - 1; index >= 0; index--) {
      passDown(node.part(index), weight * node.factor(index));
    }
    return node.edgeCount();
  }

  private @Nullable Summary summaryOf(Composite node) {
    Summary summary = node.summary;
    return summary != null && summary.serial < summaryCount ? summary : null;
  }

  private void passDown(Expr part, double weight) {
    if (inflows == null || !(part instanceof Composite)) {
      push(part, weight);
      return;
    }
    Inflow inflow = requireNonNull(inflows.get(part));
    inflow.weight += weight;
    if (--inflow.parentsLeft == 0) {
      push(part, inflow.weight);
    }
  }

  private void push(Expr node, double weight) {
    if (depth == stack.length) {
      stack = Arrays.copyOf(stack, 2 * depth);
      weights = Arrays.copyOf(weights, 2 * depth);
    }
    stack[depth] = node;
    weights[depth++] = weight;
  }

  private IdentityHashMap<Expr, Inflow> countParents(Composite root) {
    IdentityHashMap<Expr, Inflow> counts = new IdentityHashMap<>();
    ArrayDeque<Composite> unvisited = new ArrayDeque<>();
    unvisited.push(root);
    while (!unvisited.isEmpty()) {
      Composite node = unvisited.pop();
      int parts = summaryOf(node) == null ? node.partCount() : 0;
      for (int index = 0; index < parts; index++) {
        if (node.part(index) instanceof Composite part
            && counts.computeIfAbsent(part, unused -> new Inflow()).parentsLeft++ == 0) {
          unvisited.push(part);
        }
      }
    }
    return counts;
  }
}
