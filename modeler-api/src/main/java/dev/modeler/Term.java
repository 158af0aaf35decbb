package dev.modeler;

/** A multiple of one variable. */
@SuppressWarnings("serial") // A SerialForm is written in its place.
final class Term extends Expr {
  final Var variable;
  final double coefficient;

  Term(Var variable, double coefficient) {
    this.variable = variable;
    this.coefficient = coefficient;
  }

  @Override
  Var witness() {
    return variable;
  }
}
