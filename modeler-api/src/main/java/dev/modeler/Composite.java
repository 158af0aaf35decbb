package dev.modeler;

import org.jspecify.annotations.Nullable;

/**
 * An expression made of others: a node in a directed acyclic graph.
 *
 * <p>A node knows two sizes. The unfolded size counts the edges below it as if no part were shared,
 * which is the cost of walking it as a tree. The path size counts the edges of the nodes on its
 * heaviest path; those nodes are distinct, so no walk costs less. Where the two are close, {@link
 * TermTraversal} need not look for shared parts.
 */
@SuppressWarnings("serial") // A SerialForm is written in its place.
abstract sealed class Composite extends Expr permits Affine, Call, DecidedCount, Pair, Sum {
  private final @Nullable Var witness;
  private final int unfoldedSize;

  /** Complemented if {@link #hasProducts}, since a field for that would enlarge every node. */
  private final int pathSize;

  /**
   * A cache, set at most once and only by the {@link Summarizer} of the witness's model. Another
   * thread may see it late, so it takes only summaries that are older than its solution.
   */
  @Nullable Summary summary;

  Composite(@Nullable Var witness, long unfoldedSize, long pathSize, boolean hasProducts) {
    this.witness = witness;
    this.unfoldedSize = (int) Math.min(unfoldedSize, Integer.MAX_VALUE);
    int size = (int) Math.min(pathSize, Integer.MAX_VALUE);
    this.pathSize = hasProducts ? ~size : size;
  }

  static long unfoldedSize(@Nullable Expr expression) {
    return expression instanceof Composite composite ? composite.unfoldedSize : 0;
  }

  static long pathSize(@Nullable Expr expression) {
    return expression instanceof Composite composite
        ? Math.max(composite.pathSize, ~composite.pathSize)
        : 0;
  }

  /** Whether a walk over an expression meets a product. */
  static boolean hasProducts(@Nullable Expr expression) {
    return expression instanceof Composite composite && composite.pathSize < 0;
  }

  /** Returns a witness for two parts together, after checking that they share their model. */
  static @Nullable Var commonWitness(@Nullable Var first, @Nullable Var second) {
    if (first == null) {
      return second;
    }
    if (second != null && !first.model.equals(second.model)) {
      first.model.checkOwns(second);
    }
    return first;
  }

  @Override
  final @Nullable Var witness() {
    return witness;
  }

  /**
   * Returns this or, if it has no variables, its value. Constants belong to no model and so get no
   * summaries; folded, they need none.
   */
  final Expr folded() {
    return witness != null ? this : constant(new Accumulator().add(this, 1));
  }

  /** The number of parts that are expressions of their own. */
  abstract int partCount();

  /** The cost of visiting this node alone: its parts and its own terms. */
  long edgeCount() {
    return partCount();
  }

  abstract Expr part(int index);

  /** The multiple of a part that this expression contains. */
  abstract double factor(int index);

  /** Gives the sink weight times whatever this expression holds besides its parts. */
  void emitOwnTerms(double weight, TermTraversal.Sink sink) {}
}
