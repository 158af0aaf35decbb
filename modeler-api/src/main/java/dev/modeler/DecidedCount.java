package dev.modeler;

/**
 * A count of conditions that has no variable, such as {@code exactlyOne} of nobody. In any sum it
 * is the constant 0 or 1. It keeps what was counted, so that a requirement prints as it was stated.
 */
@SuppressWarnings("serial") // A SerialForm is written in its place.
final class DecidedCount extends Composite {
  final Call count;
  private final double value;

  DecidedCount(Call count) {
    super(null, 1, 1, false);
    this.count = count;
    value = Evaluation.ofConstant(count);
  }

  /** Returns the count behind a condition that is a decided one, and any other as it is. */
  static Expr asStated(Expr condition) {
    return condition instanceof DecidedCount decided ? decided.count : condition;
  }

  @Override
  int partCount() {
    return 0;
  }

  @Override
  Expr part(int index) {
    throw new IndexOutOfBoundsException(index);
  }

  @Override
  double factor(int index) {
    throw new IndexOutOfBoundsException(index);
  }

  @Override
  void emitOwnTerms(double weight, TermTraversal.Sink sink) {
    sink.addConstant(weight * value);
  }
}
