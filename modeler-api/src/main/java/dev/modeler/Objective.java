package dev.modeler;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds up an expression into one cost for each column. */
final class Objective implements TermTraversal.Sink {
  final double[] costs;
  double constant;
  @Nullable Map<Call, Double> calls;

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

  @Override
  public void addCall(Call call, double coefficient) {
    calls = Terms.add(calls, call, coefficient);
  }
}
