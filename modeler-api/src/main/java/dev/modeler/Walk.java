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
final class Walk {
  /** Walking as a tree may cost this many times the least possible, and is still the faster way. */
  private static final int TREE_ALLOWANCE = 16;

  /** Receives terms. A column may come more than once. */
  interface Sink {
    void addTerm(int column, double coefficient);

    void addConstant(double constant);
  }

  private static final class Inflow {
    int parentsLeft;
    double weight;
  }

  private final @Nullable IdentityHashMap<Expr, Inflow> inflows;
  private Expr[] stack = new Expr[8];
  private double[] weights = new double[8];
  private int depth;

  private Walk(Expr root) {
    boolean nearlyTree = Composite.unfoldedSize(root) <= TREE_ALLOWANCE * Composite.pathSize(root);
    inflows = nearlyTree ? null : countParents((Composite) root);
  }

  /** Gives the sink the terms of weight · root. */
  static void emit(Expr root, double weight, Sink sink) {
    new Walk(root).run(root, weight, sink);
  }

  private void run(Expr root, double rootWeight, Sink sink) {
    push(root, rootWeight);
    while (depth > 0) {
      Expr node = stack[--depth];
      double weight = weights[depth];
      if (node instanceof Term term) {
        sink.addTerm(term.variable.column, weight * term.coefficient);
      } else if (node instanceof Var variable) {
        sink.addTerm(variable.column, weight);
      } else {
        Composite composite = (Composite) node;
        composite.emitOwnTerms(weight, sink);
        // Last part first, so that terms leave the stack in the order they were written.
        for (int index = composite.partCount() - 1; index >= 0; index--) {
          passDown(composite.part(index), weight * composite.factor(index));
        }
      }
    }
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

  private static IdentityHashMap<Expr, Inflow> countParents(Composite root) {
    IdentityHashMap<Expr, Inflow> inflows = new IdentityHashMap<>();
    ArrayDeque<Composite> unvisited = new ArrayDeque<>();
    unvisited.push(root);
    while (!unvisited.isEmpty()) {
      Composite node = unvisited.pop();
      for (int index = 0; index < node.partCount(); index++) {
        if (node.part(index) instanceof Composite part
            && inflows.computeIfAbsent(part, unused -> new Inflow()).parentsLeft++ == 0) {
          unvisited.push(part);
        }
      }
    }
    return inflows;
  }
}
