package dev.modeler;

/** Adds up an expression into one cost for each column. */
final class Objective implements Walk.Sink {
  final double[] costs;
  double constant;

  Objective(int columns) {
    costs = new double[columns];
  }

  @Override
  public void addTerm(int column, double coefficient) {
    costs[column] = Numbers.sum(costs[column], coefficient);
  }

  @Override
  public void addConstant(double addend) {
    constant = Numbers.sum(constant, addend);
  }
}
