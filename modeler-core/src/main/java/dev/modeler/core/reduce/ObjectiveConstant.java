package dev.modeler.core.reduce;

/** Drops the constant of the objective, which moves no optimum. */
final class ObjectiveConstant implements Step {
  private final double constant;

  private ObjectiveConstant(double constant) {
    this.constant = constant;
  }

  static Step apply(Factors factors) {
    Step step = new ObjectiveConstant(factors.offset);
    factors.offset = 0;
    return step;
  }

  @Override
  public double objective(double objective) {
    return objective + constant;
  }
}
