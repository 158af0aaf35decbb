package dev.modeler;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** factor · part + constant, or the constant alone. */
@SuppressWarnings("serial") // A SerialForm is written in its place.
final class Affine extends Composite {
  private final @Nullable Expr part;
  private final double factor;
  private final double constant;

  Affine(@Nullable Expr part, double factor, double constant) {
    super(
        part == null ? null : part.witness(),
        1 + unfoldedSize(part),
        1 + pathSize(part),
        hasProducts(part));
    this.part = part;
    this.factor = factor;
    this.constant = constant;
  }

  /** Returns the part if this is 1 − part, and otherwise null. */
  @Nullable Expr complemented() {
    return factor == -1 && constant == 1 ? part : null;
  }

  @Override
  int partCount() {
    return part == null ? 0 : 1;
  }

  @Override
  Expr part(int index) {
    return requireNonNull(part);
  }

  @Override
  double factor(int index) {
    return factor;
  }

  @Override
  void emitOwnTerms(double weight, TermTraversal.Sink sink) {
    if (constant != 0) {
      sink.addConstant(weight * constant);
    }
  }
}
