package dev.modeler.core.reduce;

/** Drops the constant of the objective, which moves no optimum. */
record ObjectiveConstant(double constant) implements Step {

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
