package dev.modeler;

import static java.util.Objects.requireNonNull;

/** left + sign · right. */
@SuppressWarnings("serial") // A SerialForm is written in its place.
final class Pair extends Composite {
  private final Expr left;
  private final Expr right;
  private final int sign;

  Pair(Expr left, Expr right, int sign) {
    super(
        commonWitness(
            left.witness(),
            requireNonNull(right, "The expression to add or subtract is null.").witness()),
        2 + unfoldedSize(left) + unfoldedSize(right),
        2 + Math.max(pathSize(left), pathSize(right)),
        hasProducts(left) || hasProducts(right));
    this.left = left;
    this.right = right;
    this.sign = sign;
  }

  @Override
  int partCount() {
    return 2;
  }

  @Override
  Expr part(int index) {
    return index == 0 ? left : right;
  }

  @Override
  double factor(int index) {
    return index == 0 ? 1 : sign;
  }
}
